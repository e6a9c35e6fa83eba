"""What a spectrum shows, and its files for ETABS."""

from __future__ import annotations

from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from e030ops.building.units import SYSTEMS
from e030ops.report.content.axes import label_axes, title
from e030ops.report.content.model import Chart, Content, Section
from e030ops.report.content.table import DIRECTION, Column, Table
from e030ops.report.content.words import term
from e030ops.report.e030 import site
from e030ops.report.e030.verdict import code_verdict
from e030ops.studies.spectrum import Spectrum
from e030ops.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_NAMES = {"x": Text("X"), "y": Text("Y"), "horizontal": Text("Horizontal"), "vertical": Text("Vertical")}
_LINES = {"y": ("--", "#d9730d"), "vertical": ("-.", "#38761d")}
_UNITS = SYSTEMS["kN"]


def content(spectrum: Spectrum) -> Content:
    check, curves = spectrum.check, spectrum.accelerations
    files = {f"spectrum_{name}.txt": _two_columns(spectrum.periods, values) for name, values in curves.items()}
    columns = [Column("period", Text("Period"), decimals=3, unit="s")]
    columns += [Column(name, _NAMES[name], decimals=4, unit="g") for name in curves]
    rows = zip(spectrum.periods, *curves.values(), strict=True)
    table = Table.of("spectrum", Text("Design spectrum"), _UNITS, columns, rows)
    notes = _notes(spectrum)
    usage = Text("The files hold period in s and Sa/g, with no header. In ETABS, scale the load case by g.")
    summary: tuple[Text | Table, ...] = (site.sentence(spectrum.site), _peaks(spectrum, list(files)), usage, *notes)
    chart = Chart("spectrum", partial(_draw, spectrum), (8.0, 5.0), Text("Design spectrum"))
    source = check.building.source.file if check else None
    return Content(
        title=_name(spectrum),
        sections=(Section(Text("E.030-{year}", year=spectrum.edition.year), summary, (table,), (chart,)),),
        verdicts=(code_verdict(check),) if check else (),
        data={
            "name": _name(spectrum),
            "edition": spectrum.edition.year,
            "site": asdict(spectrum.site),
            "R": spectrum.R,
            "periods": spectrum.periods,
            "accelerations": curves,
            "notes": notes,
        },
        main_chart=chart,
        inputs=(Path(source),) if source else (),
        files=files,
    )


def _name(spectrum: Spectrum) -> str:
    return spectrum.check.building.name if spectrum.check else str(Text("Design spectrum"))


def _two_columns(periods: np.ndarray, values: np.ndarray) -> bytes:
    """ETABS runs on Windows, hence the line ends."""
    return "".join(f"{period:.5f}\t{value:.8f}\r\n" for period, value in zip(periods, values, strict=True)).encode()


def _peaks(spectrum: Spectrum, files: list[str]) -> Table:
    columns = [
        DIRECTION,
        Column("R", Text("R")),
        Column("peak", Text("Peak Sa"), decimals=4, unit="g"),
        Column("file", Text("File")),
    ]
    rows = [
        (term(_NAMES, name), spectrum.R[name], values.max(), file)
        for (name, values), file in zip(spectrum.accelerations.items(), files, strict=True)
    ]
    return Table.of("peaks", Text("Peaks"), _UNITS, columns, rows)


def _notes(spectrum: Spectrum) -> list[Text]:
    check, findings = spectrum.check, spectrum.findings
    notes = site.provenance(findings)
    if check is None:
        return notes + site.concerns(findings, _UNITS)
    on_R = tuple(f for f in check.findings if f.rule in ("system", "reduction", "weak_storey"))
    notes += site.concerns(findings + on_R, check.building.units)
    if (bare := check.bare) and (bare.x.R, bare.y.R) != (check.x.R, check.y.R):
        both = Text("Without the infill, R is {x:.2f} in X and {y:.2f} in Y.", x=bare.x.R, y=bare.y.R)
        notes.append(both if len(bare.axes) == 2 else Text("Without the infill, R is {R:.2f}.", R=bare.x.R))
    return [*notes, Text("The spectra are not scaled to the minimum base shear.")]


def _draw(spectrum: Spectrum, ax: Axes) -> None:
    for name, values in spectrum.accelerations.items():
        style, colour = _LINES.get(name, ("-", "#0b5394"))
        label = Text("{name}, R = {R:.2f}", name=_NAMES[name], R=spectrum.R[name])
        ax.plot(spectrum.periods, values, style, color=colour, linewidth=2, label=str(label))
    ax.set_xlim(0, max(4.0, 1.2 * spectrum.check.modes.periods[0]) if spectrum.check else 4.0)
    ax.set_ylim(bottom=0)
    ax.grid(alpha=0.3)
    label_axes(ax, Text("Period (s)"), Text("Design Sa (g)"))
    about = Text("E.030-{year}. {site}", year=spectrum.edition.year, site=site.sentence(spectrum.site))
    title(ax, 100, _name(spectrum), about)
    ax.legend()
