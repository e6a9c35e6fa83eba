"""The exceptions that callers see."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from e030ops.text import Text, naming_levels

KeyPath = tuple[str | int, ...]


@dataclass(frozen=True)
class Problem:
    """One thing wrong with an input: what, where, and how to mend it."""

    cause: Text
    remedy: Text
    path: KeyPath = ()
    file: str | None = None
    line: int | None = None

    @property
    def key(self) -> str:
        return ".".join(str(part) for part in self.path)

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        return ": ".join(part for part in (place, self.key, f"{self.cause} {self.remedy}") if part)


class InputError(ValueError):
    """The input cannot be analysed. `problems` holds everything found wrong with it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)


class AnalysisError(RuntimeError):
    """The input was valid but the solver gave no trustworthy answer."""


class Refusal(ValueError):
    """A bad value, raised where its place in the file is not known."""

    def __init__(self, cause: Text, remedy: Text, path: KeyPath = ()) -> None:
        super().__init__(cause, remedy, path)
        self.problem = Problem(cause, remedy, path)

    def __str__(self) -> str:
        return str(self.problem)


@contextlib.contextmanager
def about_levels(names: Sequence[str]) -> Iterator[None]:
    """As `naming_levels`, and an error that leaves the block takes the names with it."""

    def named(problem: Problem) -> Problem:
        return replace(problem, cause=problem.cause.with_levels(names), remedy=problem.remedy.with_levels(names))

    try:
        with naming_levels(names):
            yield
    except InputError as error:
        error.problems = tuple(map(named, error.problems))
        error.args = (error.problems,)
        raise
    except AnalysisError as error:
        error.args = tuple(each.with_levels(names) if isinstance(each, Text) else each for each in error.args)
        raise


def wants_traceback() -> bool:
    """Whether a fault of ours should be raised as it is, and not put into words."""
    return bool(os.environ.get("E030OPS_TRACEBACK"))
