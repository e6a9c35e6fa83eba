"""An ETABS text model as a building, and as a building file."""

from __future__ import annotations

import copy
import dataclasses
import os
import textwrap
import zlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from e030ops import language
from e030ops.building import model
from e030ops.building.model import Building
from e030ops.building.reading.source import SITE_EXAMPLES, TO_FILL, is_etabs
from e030ops.building.reading.writer import as_comments, to_yaml
from e030ops.building.units import Units
from e030ops.errors import AnalysisError, InputError, Problem
from e030ops.etabs.importing.notes import Note
from e030ops.etabs.origin import Origin
from e030ops.etabs.reading.periods import Periods, log_beside, read_periods
from e030ops.files import write_atomically
from e030ops.result import Result
from e030ops.text import Text

_COMMENT_WIDTH = 118
_SEAL = b"# e030ops import "
"""Starts the last line of a written file, whose checksum tells that nobody has edited it."""


@dataclass(frozen=True, eq=False, repr=False)
class EtabsImport(Result):
    """`data` holds the keys of the building file, but for those of `seismic` in `to_fill`, which the model does not
    give. `drawn` has stand-ins for those, and so is fit for everything but a verdict."""

    data: dict[str, Any]
    to_fill: tuple[str, ...]
    drawn: Building
    origin: Origin

    @property
    def building(self) -> Building:
        """It raises `InputError` while the site is missing."""
        if self.to_fill:
            cause = Text("The ETABS model does not give {keys}.", keys=self.to_fill)
            remedy = Text("Add {settings}, with your own values.", settings=self._settings)
            raise InputError([Problem(cause, remedy, ("seismic",), self.origin.file)])
        return self.drawn

    @property
    def notes(self) -> tuple[Note, ...]:
        return self.origin.notes

    @property
    def _settings(self) -> str:
        return " ".join(f"--set seismic.{key}={SITE_EXAMPLES.get(key, '...')}" for key in self.to_fill)

    @cached_property
    def own_periods(self) -> tuple[float, ...] | Text:
        """Solved only where ETABS's are at hand. A model that cannot be solved is still written, with the reason."""
        if not self.origin.periods:
            return ()
        from e030ops.analysis.linear.modal import solve_modes
        from e030ops.analysis.linear.model import linear_model

        try:
            return tuple(solve_modes(linear_model(self.drawn.layout)).periods.tolist())
        except (AnalysisError, InputError) as error:
            return Text("Our periods could not be computed. {reason}", reason=error)

    @property
    def counts(self) -> dict[str, int]:
        """Members are counted once for each storey, beams by span and walls by leg."""
        layout = self.drawn.layout
        counts = {kind: len(getattr(layout, kind)) for kind in ("columns", "beams", "walls")}
        return {"storeys": len(layout.levels), **counts, "sections": len(self.drawn.file.sections)}

    @property
    def overview(self) -> Text:
        return Text(
            "Storeys: {storeys}. Columns: {columns}. Beam spans: {beams}. Wall legs: {walls}. Sections: {sections}.",
            **self.counts,
        )

    @property
    def what_to_fill(self) -> tuple[Text, ...]:
        said = Text(
            "The ETABS model does not give {keys}. Replace each {mark} under seismic, or import it with {settings} "
            "and your own values.",
            keys=self.to_fill,
            mark=TO_FILL,
            settings=self._settings,
        )
        return (said,) if self.to_fill else ()

    def to_yaml(self, *, lang: str | None = None) -> str:
        """The building file, under the summary as comments."""
        data = self.data | {"seismic": self.data.get("seismic", {}) | dict.fromkeys(self.to_fill, TO_FILL)}
        with language.speaking(lang):
            return f"{as_comments(_wrapped(self._heading()))}\n{to_yaml(data)}"

    def _heading(self) -> Iterator[Text | str]:
        yield from (
            Text("Imported by e030ops from the ETABS model {file}.", file=Path(self.origin.file).name),
            self.overview,
        )
        yield from (*self.what_to_fill, "", *self.origin.weight(self.drawn.units), *_listed(self.origin), "")
        ours = self.own_periods
        compared = [] if isinstance(ours, Text) else self.origin.beside(ours)
        for mode, theirs, own, gap in compared:
            yield Text(
                "Mode {mode}: {theirs:.3f} s in ETABS and {own:.3f} s here ({gap:+z.1f} %).",
                mode=mode,
                theirs=theirs,
                own=own,
                gap=gap,
            )
        yield from [ours] if isinstance(ours, Text) else self.origin.about_periods(are_compared=bool(compared))

    def write(self, path: str | os.PathLike[str], *, lang: str | None = None) -> Path:
        """Write the building file. The only file that it replaces is an earlier import that nobody has edited."""
        path = Path(path)
        _require_free(path)
        content = self.to_yaml(lang=lang).encode() + b"\n"
        return write_atomically(path, content + _seal(content), [self.origin.file])


def _require_free(path: Path) -> None:
    if is_etabs(path):
        cause = Text("A building file cannot have the suffix of an ETABS model.")
        raise InputError([Problem(cause, Text("Choose another output name."), file=str(path))])
    if os.path.lexists(path) and not _is_unedited_import(path):
        raise InputError([Problem(Text("This already exists."), Text("Choose another output name."), file=str(path))])


def _seal(content: bytes) -> bytes:
    return b"%s%08x\n" % (_SEAL, zlib.crc32(content))


def _is_unedited_import(path: Path) -> bool:
    try:
        content, *last = (path.read_bytes() if path.is_file() else b"").rpartition(_SEAL)
    except OSError:
        return False
    return b"".join(last) == _seal(content)


def _listed(origin: Origin) -> Iterator[Text | str]:
    if origin.notes:
        yield from ("", Text("Left out or approximated:"))
        yield from (f"- {each}" for each in origin.sentences(whole=True))


def _wrapped(paragraphs: Iterable[Text | str]) -> str:
    wrapper = textwrap.TextWrapper(_COMMENT_WIDTH, subsequent_indent="  ", break_on_hyphens=False)
    return "\n".join(wrapper.fill(str(each)) for each in paragraphs).rstrip()


def heading_of(origin: Origin, units: Units) -> str:
    """The notes of an import, for the head of another file that is made from its building."""
    return _wrapped([origin.warning, *origin.weight(units), *_listed(origin)])


def from_etabs(
    path: str | os.PathLike[str],
    changes: Mapping[str, Any] | None = None,
    *,
    periods: str | os.PathLike[str] | None = None,
) -> EtabsImport:
    """Import an ETABS text model, .e2k or .$et, with optional changes by path, such as the site.

    `periods` is ETABS's .LOG or its modal table; by default, the .LOG beside the model.
    """
    from e030ops.etabs.importing.translate import translate
    from e030ops.etabs.reading.records import read_records

    records = read_records(Path(path))
    found = (read_periods(Path(periods)), "") if periods is not None else _logged_periods(Path(path))
    own = translate(records, changes)
    origin = Origin(
        records.file,
        own.building.file.storey_names,
        own.notes,
        sum(own.mass_weights),
        sum(own.e030_weights),
        own.building.file.seismic.category,
        any(storey.weight for storey in own.building.file.storeys),
        own.period_causes,
        *found,
    )
    source = dataclasses.replace(own.building.source, file=records.file, origin=origin)
    to_fill = tuple(key.removeprefix("seismic.") for key in own.to_fill)
    return EtabsImport(copy.deepcopy(own.data), to_fill, dataclasses.replace(own.building, source=source), origin)


def _logged_periods(path: Path) -> tuple[Periods | None, str]:
    """Nobody asked for this log, so one that cannot be read stops nothing, and is only named."""
    log = log_beside(path)
    try:
        return read_periods(log) if log else None, ""
    except InputError:
        return None, str(log)


def load(source: str | os.PathLike[str] | Mapping[str, Any], changes: Mapping[str, Any] | None = None) -> Building:
    """Read a building from a YAML file, an ETABS text model or a mapping, with optional changes by path."""
    if not isinstance(source, Mapping) and is_etabs(Path(source)):
        return from_etabs(source, changes).building
    return model.load(source, changes)
