"""What an import shows, alone or within any result of the imported building."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from e030ops.analysis.e030.check import Check
from e030ops.building.model import Building
from e030ops.building.reading.writer import as_comments
from e030ops.building.units import SYSTEMS, Units
from e030ops.etabs.origin import Origin
from e030ops.report.content.model import Content, Section
from e030ops.report.content.table import Column, Table
from e030ops.report.view.projection import still
from e030ops.studies.compare import Comparison
from e030ops.studies.etabs import EtabsImport, heading_of
from e030ops.studies.view import View
from e030ops.text import Text

_DESIGNED = "designed.yaml"


@dataclass(frozen=True)
class Imported:
    """`periods` are ours, where the result has them. `key` starts the names of its tables."""

    origin: Origin
    units: Units
    periods: tuple[float, ...] = ()
    key: str = "etabs"

    @property
    def title(self) -> Text:
        return Text("Imported from ETABS: {file}", file=Path(self.origin.file).name)

    @property
    def notes(self) -> Table:
        columns = (
            *(Column("what", Text("Left out or approximated")), Column("effect", Text("Likely effect"))),
            *(Column("count", Text("Count")), Column("labels", Text("Labels in ETABS"))),
        )
        rows = [
            (note.what, note.effect, note.count or None, ", ".join(map(str, self.origin.labels(note))))
            for note in self.origin.notes
        ]
        return Table.of(f"{self.key}_notes", Text("Notes of the import"), self.units, columns, rows)

    @property
    def compared(self) -> tuple[Table, ...]:
        """Empty unless both programs' periods are at hand."""
        columns = (
            *(Column("mode", Text("Mode")), Column("etabs", Text("ETABS"), decimals=3, unit="s")),
            *(
                Column("e030ops", Text("e030ops"), decimals=3, unit="s"),
                Column("gap", Text("Gap"), decimals=1, unit="%"),
            ),
        )
        rows, title = self.origin.beside(self.periods), Text("Periods in ETABS and here")
        return (Table.of(f"{self.key}_periods", title, self.units, columns, rows),) if rows else ()

    def section(self) -> Section:
        notes = [
            Text("[{number}] {problem}", number=n, problem=each)
            for n, each in enumerate(self.origin.sentences(whole=False), 1)
        ]
        summary = (
            *self.origin.weight(self.units),
            *([Text("Left out or approximated:"), *notes] if notes else ()),
            *self.compared,
            *self.origin.about_periods(are_compared=bool(self.compared)),
        )
        return Section(self.title, summary, (self.notes, *self.compared))

    def data(self) -> dict[str, Any]:
        origin, size = self.origin, self.units.size("force")
        return {
            "file": origin.file,
            "notes": [{"what": n.what, "effect": n.effect, "count": n.count, "labels": n.labels} for n in origin.notes],
            "mass_source_weight": origin.mass_weight / size,
            "e030_weight": origin.e030_weight / size,
            "periods": [row for table in self.compared for row in table.records()],
            "period_causes": origin.period_causes,
        }


def imports_in(result: object) -> list[Imported]:
    """One for each ETABS model that a result is about."""
    if not isinstance(result, Comparison):
        return list(_import_in(result))
    found = {own.origin.file: own for case in reversed(result.cases) for own in _import_in(case)}
    return [replace(own, key=f"etabs_{number}") for number, own in enumerate(reversed(found.values()), 1)]


def _import_in(result: object) -> Iterator[Imported]:
    if isinstance(result, EtabsImport):
        return
    check = getattr(result, "check", None) or result
    about = getattr(check, "building", check)
    if isinstance(about, Building | View) and about.source.origin:
        periods = tuple(check.modes.periods.tolist()) if isinstance(check, Check) else ()
        yield Imported(about.source.origin, SYSTEMS[about.file.units], periods)


def added_to(own: Content, result: object) -> Content:
    """A result's content, and then the notes of its import, which also head its designed file."""
    if not (imports := imports_in(result)):
        return own
    files = dict(own.files)
    if _DESIGNED in files:
        files[_DESIGNED] = as_comments(heading_of(imports[0].origin, imports[0].units)).encode() + files[_DESIGNED]
    data = [each.data() for each in imports]
    return replace(
        own,
        sections=(*own.sections, *(each.section() for each in imports)),
        verdicts=(*own.verdicts, *dict.fromkeys(each.origin.warning for each in imports)),
        data={**own.data, "etabs": data if isinstance(result, Comparison) else data[0]},
        files=files,
    )


def content(result: EtabsImport) -> Content:
    ours, origin = result.own_periods, result.origin
    imported = Imported(origin, result.drawn.units, () if isinstance(ours, Text) else ours)
    section, model = imported.section(), still(result.drawn)
    summary = (result.overview, *section.summary, *([ours] if isinstance(ours, Text) else ()))
    return Content(
        title=result.drawn.name,
        sections=(replace(section, summary=summary, charts=(model,)),),
        verdicts=(origin.warning, *result.what_to_fill),
        data={"name": result.drawn.name, "counts": result.counts, "to_fill": result.to_fill, "etabs": imported.data()},
        main_chart=model,
        inputs=(Path(origin.file), *([Path(origin.periods.file)] if origin.periods else ())),
        files={"imported.yaml": result.to_yaml().encode()},
    )
