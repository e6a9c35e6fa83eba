"""What an import drops or approximates."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from e030ops.text import Text


@dataclass(frozen=True)
class Note:
    """`labels` name what it applies to, as ETABS does, and `count` counts each once for every storey."""

    what: Text
    effect: Text
    labels: tuple[str, ...] = ()
    count: int = 0


class Notes:
    """Gathers those that say the same."""

    def __init__(self) -> None:
        self._labels: dict[tuple[Text, Text], list[str]] = {}

    def add(self, what: Text, effect: Text, labels: Iterable[str] | None = None) -> None:
        """Nothing is noted for an empty set of labels."""
        if labels is None:
            self._labels.setdefault((what, effect), [])
        elif own := list(labels):
            self._labels.setdefault((what, effect), []).extend(own)

    @property
    def all(self) -> tuple[Note, ...]:
        once = {said: tuple(dict.fromkeys(own)) for said, own in self._labels.items()}
        return tuple(Note(*said, own, len(own)) for said, own in once.items())
