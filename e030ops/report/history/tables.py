"""The tables of the time histories."""

from __future__ import annotations

import io
from collections.abc import Iterator

import numpy as np

from e030ops.analysis.history.response import Response
from e030ops.analysis.linear.model import AXES
from e030ops.records.motion import Pair
from e030ops.report.content.table import DIRECTION, STOREY, Column, Table, Term
from e030ops.report.content.words import STATUSES, term
from e030ops.report.e030.words import RULES
from e030ops.report.history import words
from e030ops.studies.history import History
from e030ops.text import Text

RECORD = Column("record", Text("Record"))
DRIFT = Column("drift", Text("Drift"), decimals=5)
ROOF = Column("roof_displacement", Text("Roof displacement"), "length", 3)
SHEAR = Column("base_shear", Text("Base shear"), "force", 1)
_ORIGINS = {False: Term("file", Text("File")), True: Term("simulated", Text("Simulated"))}
_BY_STOREY = {
    "drifts": DRIFT,
    "residual_drifts": Column("residual_drift", Text("Residual drift"), decimals=5),
    "accelerations": Column("acceleration", Text("Floor acceleration"), decimals=3, unit="g"),
}


def _along(column: Column) -> Iterator[Column]:
    for axis in AXES:
        header = Text("{name} {axis}", name=column.header, axis=axis.upper())
        yield Column(f"{column.key}_{axis}", header, column.dimension, column.decimals, column.unit)


def keys_along(history: History, *keys: str) -> list[str]:
    """Those of columns that come once for each direction that is shaken."""
    return [f"{key}_{AXES[axis]}" for key in keys for axis in history.check.axes]


def _shaken(history: History, table: Table) -> Table:
    """Without the columns across a plane frame."""
    across = tuple(f"_{name}" for axis, name in enumerate(AXES) if axis not in history.check.axes)
    return table.only(*(column.key for column in table.columns if not column.key.endswith(across)))


def runs(history: History) -> Table:
    columns = [
        RECORD,
        Column("origin", Text("Origin")),
        Column("factor", Text("Factor"), decimals=3),
        Column("peak", Text("PGA"), decimals=3, unit="g"),
        Column("duration", Text("Duration"), decimals=1, unit="s"),
        Column("stop", Text("Stop")),
        *(each for column in (DRIFT, ROOF, SHEAR) for each in _along(column)),
        _BY_STOREY["residual_drifts"],
        Column("energy_error", Text("Energy error"), decimals=4),
    ]
    suite = history.demands.suite
    rows = [
        (run.record, _ORIGINS[pair.is_simulated], run.factor, peak, pair.duration, term(words.STOPS, run.stop))
        + (
            *run.drifts.max(axis=1),
            *run.roof_displacement,
            *run.base_shear,
            run.residual_drifts.max(),
            run.energy_error,
        )
        for run, pair, peak in zip(history.runs, suite.pairs, suite.peaks, strict=True)
    ]
    title = Text("Peaks under each set of records")
    return _shaken(history, Table.of("history_runs", title, history.check.building.units, columns, rows))


def storeys(history: History) -> Table:
    columns = [STOREY, *(each for column in _BY_STOREY.values() for each in _along(column))]
    values = np.concatenate([history.demands.of(key) for key in _BY_STOREY]).T
    title = Text("Peaks by storey ({name})", name=words.together(history))
    rows = [(storey, *own) for storey, own in enumerate(values, start=1)]
    return _shaken(history, Table.of("history_storeys", title, history.check.building.units, columns, rows))


def peaks(history: History) -> Table:
    rows = [
        (run.record, AXES[k], storey + 1, *(getattr(run, key)[k, storey] for key in _BY_STOREY))
        for run in history.runs
        for k in history.check.axes
        for storey in range(run.drifts.shape[1])
    ]
    columns = [RECORD, DIRECTION, STOREY, *_BY_STOREY.values()]
    return Table.of("history_peaks", Text("Peaks by record and storey"), history.check.building.units, columns, rows)


def proof(history: History) -> Table:
    own = history.demands.suite.proof
    columns = [
        Column("period", Text("Period"), decimals=3, unit="s"),
        Column("target", Text("Spectrum with R = 1"), decimals=4, unit="g"),
        Column("mean", Text("Mean SRSS"), decimals=4, unit="g"),
        Column("ratio", Text("Ratio"), decimals=3),
        *(Column(f"srss_{n}", Text("SRSS {n}", n=n), decimals=4, unit="g") for n in range(1, len(own.srss) + 1)),
    ]
    rows = np.vstack([own.periods, own.target, own.srss.mean(axis=0), own.ratios, own.srss]).T
    return Table.of(
        "history_scaling", Text("The records against the spectrum"), history.check.building.units, columns, rows
    )


def members(history: History) -> Table:
    columns = [
        *(Column("member", Text("Member")), Column("deformation_ratio", Text("Deformation over capacity"))),
        Column("plastic_rotation", Text("Plastic rotation"), decimals=4, unit="rad"),
        *(Column("strength_ratio", Text("Demand over strength")), Column("clause", Text("Clause"))),
    ]
    strengths, demands = {each.member: each for each in history.strengths or ()}, history.demands
    found = dict.fromkeys(strengths, (np.nan, np.nan))
    if first := history.runs[0].members:
        rotations = dict.fromkeys(first.members, 0.0)
        turned = demands.together([run.members.rotations for run in history.runs if run.members])
        for hinge, rotation in zip(first.hinges, turned.tolist(), strict=True):
            rotations[hinge.element.member] = max(rotations[hinge.element.member], rotation)
        found |= zip(first.members, zip(demands.deformations, rotations.values(), strict=True), strict=True)
    rows = [
        (member.name, *own, *((strength.ratio, strength.clause) if strength else (None, None)))
        for member, own in found.items()
        for strength in [strengths.get(member)]
    ]
    title = Text("Members ({name})", name=words.together(history))
    return Table.of("history_members", title, history.check.building.units, columns, rows)


def findings(history: History) -> Table:
    columns = [
        *(Column("rule", Text("Rule")), DIRECTION, STOREY, Column("value", Text("Value"), decimals=5)),
        *(Column("limit", Text("Limit"), decimals=5), Column("status", Text("Status"))),
        *(Column("clause", Text("Clause")), Column("message", Text("Note"))),
    ]
    rows = [
        (term(RULES, f.rule), f.direction, f.storey, f.value, f.limit, term(STATUSES, f.status), f.clause, f.message)
        for f in history.findings
    ]
    return Table.of(
        "history_findings", Text("Checks of the time histories"), history.check.building.units, columns, rows
    )


def traces(history: History, run: Response) -> bytes:
    """As CSV, in the order of `TRACES`. A table of so many cells would take far more memory."""
    energies = {"input": Text("Input"), "damping": Text("Damping"), "absorbed": Text("Strain and hysteresis")}
    columns = [Column("time", Text("Time"), unit="s"), *_along(ROOF), *_along(SHEAR)]
    columns += [
        Column(f"{key}_energy", name, "moment") for key, name in (energies | {"kinetic": Text("Kinetic")}).items()
    ]
    units, stream = history.check.building.units, io.BytesIO()
    stream.write(Table.of("traces", words.TITLE, units, columns, ()).to_csv())
    np.savetxt(stream, run.traces / [units.size(column.dimension) for column in columns], "%.6g", ",", "\r\n")
    return stream.getvalue()


def motion(pair: Pair, factor: float) -> bytes:
    """As it was applied, in a form that `history.records` reads back."""
    rows = (
        f"{n * pair.step:.10g},{x:.7g},{y:.7g}" for n, (x, y) in enumerate((factor * pair.accelerations).T.tolist())
    )
    return "".join(f"{row}\r\n" for row in ("t (s),EW (g),NS (g)", *rows)).encode()
