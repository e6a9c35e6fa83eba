"""The folder of a sweep or an incremental analysis: one file per finished case, named by its identity."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Annotated

from e030ops.building.reading.source import read_source
from e030ops.building.schema.fields import Entry, choice, validate
from e030ops.building.units import SYSTEMS
from e030ops.errors import InputError, Problem
from e030ops.files import write_atomically
from e030ops.report.formats.folder import require_folder
from e030ops.sweeps.record import STATUSES, Record
from e030ops.text import Text, system_reason

FORMAT = 1


class _Marker(Entry):
    format: Annotated[int, choice(FORMAT)]


@dataclass(frozen=True)
class Store:
    """The records are in the subfolder `inner`, which has a version of its own."""

    folder: Path
    inner: str = "cases"

    @property
    def cases(self) -> Path:
        return self.folder / self.inner

    @property
    def marker(self) -> Path:
        return self.cases / "format.yaml"

    def require_format(self) -> None:
        require_folder(self.cases)
        if self.marker.exists():
            source = read_source(self.marker)
            try:
                validate(_Marker, source, SYSTEMS["tonf"])
            except InputError as error:
                cause = Text("This folder is not in format {n}, the one that this e030ops reads.", n=FORMAT)
                remedy = Text("Use the e030ops that wrote it, or choose another output folder.")
                raise source.error([Problem(cause, remedy, error.problems[0].path)]) from None
        elif any(not path.name.startswith(".") for path in self.cases.glob("*")):
            cause = Text("This folder holds files that no sweep or incremental analysis wrote.")
            raise InputError([Problem(cause, Text("Move it, or choose another output folder."), file=str(self.cases))])

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        """The lock is the operating system's, so it goes with the process however that ends."""
        from filelock import FileLock, Timeout

        try:
            self.require_format()
            self.cases.mkdir(parents=True, exist_ok=True)
            lock = FileLock(self.cases / ".lock")
            lock.acquire(timeout=0)
        except Timeout:
            cause, remedy = (
                Text("Another sweep or incremental analysis is using this folder."),
                Text("Wait for it, or choose another folder."),
            )
            raise InputError([Problem(cause, remedy, file=str(self.folder))]) from None
        except OSError as error:
            cause = Text("This folder cannot be used ({reason}).", reason=system_reason(error))
            raise InputError([Problem(cause, Text("Choose another name or folder."), file=str(self.folder))]) from None
        try:
            for partial in self.cases.glob(".*.partial"):
                partial.unlink()
            if not self.marker.exists():
                write_atomically(self.marker, f"format: {FORMAT}\n")
            yield
        finally:
            lock.release()

    def write(self, case_id: str, record: Record, **about: object) -> None:
        write_atomically(self.cases / f"{case_id}.json", json.dumps({"record": asdict(record), **about}))

    def read(self, case_id: str) -> Record | None:
        """None for a file that a power cut left unreadable too, so that its case is computed again."""
        try:
            record = Record(**json.loads((self.cases / f"{case_id}.json").read_bytes())["record"])
        except (FileNotFoundError, ValueError, LookupError, TypeError):
            return None
        return record if record.status in STATUSES else None
