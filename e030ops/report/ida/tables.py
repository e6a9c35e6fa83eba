"""The tables of an incremental analysis. A bound that is infinite is an empty cell."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from e030ops.performance import LEVEL_NAMES
from e030ops.performance.ida.curve import FRACTILES, Point
from e030ops.performance.ida.lognormal import CONFIDENCE
from e030ops.performance.vision2000 import DRIFT_LIMITS
from e030ops.report.content.table import Column, Table
from e030ops.report.content.words import term
from e030ops.report.ida.words import STOPS
from e030ops.studies.ida import IncrementalAnalysis
from e030ops.text import Text

_RECORD, _LEVEL = Column("record", Text("Record")), Column("level", Text("Level exceeded"))
_DRIFT = Column("drift", Text("Drift"), decimals=4)


def _in_g(key: str, header: Text) -> Column:
    return Column(key, header, decimals=3, unit="g")


def _table(
    result: IncrementalAnalysis, key: str, title: Text, columns: Sequence[Column], rows: Iterable[Iterable[Any]]
) -> Table:
    return Table.of(f"ida_{key}", title, result.check.building.units, columns, rows)


def fragility(result: IncrementalAnalysis) -> Table:
    columns = (
        *(_LEVEL, Column("drift_limit", Text("Drift"), decimals=3), Column("reached", Text("Records"))),
        *(_in_g("median", Text("Median")), _in_g("median_low", Text("Low")), _in_g("median_high", Text("High"))),
        Column("dispersion", Text("Dispersion")),
        *(Column("dispersion_low", Text("Low")), Column("dispersion_high", Text("High"))),
    )
    rows = [
        (term(LEVEL_NAMES, level), DRIFT_LIMITS.get(level), own.reached)
        + ((own.median, *own.fit.median_bounds, own.dispersion, *own.fit.dispersion_bounds) if own.fit else (None,) * 6)
        for level, own in result.fragility.items()
    ]
    title = Text("Lognormal fragility, with {confidence:.0%} confidence bounds", confidence=CONFIDENCE)
    return _table(result, "fragility", title, columns, rows)


def records(result: IncrementalAnalysis) -> Table:
    columns = (
        *(_RECORD, Column("simulated", Text("Simulated")), _in_g("intensity", Text("Unscaled"))),
        *(Column("runs", Text("Runs")), Column("unfinished", Text("Unfinished"))),
        *(_in_g("stands", Text("Stands at")), _in_g("collapses", Text("Collapses at"))),
    )
    rows = [
        (pair.name, pair.is_simulated, own, len(curve.runs), sum(p.is_unfinished for p in curve.runs), *bounds)
        for pair, own, curve, bounds in zip(
            result.plan.pairs,
            result.plan.intensities,
            result.curves,
            result.fragility["collapse"].capacities,
            strict=True,
        )
    ]
    return _table(result, "records", Text("The records and their collapse"), columns, rows)


def capacities(result: IncrementalAnalysis) -> Table:
    columns = _LEVEL, _RECORD, _in_g("low", Text("Low")), _in_g("high", Text("High"))
    rows = [
        (term(LEVEL_NAMES, level), curve.record, *bounds)
        for level, own in result.fragility.items()
        for curve, bounds in zip(result.curves, own.capacities, strict=True)
    ]
    return _table(result, "capacities", Text("Intensity at which each record passes each level"), columns, rows)


def runs(result: IncrementalAnalysis) -> Table:
    columns = (
        *(_RECORD, _in_g("intensity", Text("Intensity")), Column("factor", Text("Factor"))),
        *(Column("stop", Text("Outcome")), _DRIFT, Column("member_failed", Text("A member failed"))),
        *(Column("weakened", Text("A column or wall weakened")), Column("reason", Text("Reason"))),
    )
    rows = [
        (curve.record, p.intensity, p.intensity / own, term(STOPS, p.stop), p.drift, *_members(p), p.reason)
        for curve, own in zip(result.curves, result.plan.intensities, strict=True)
        for p in curve.points
    ]
    return _table(result, "runs", Text("Every run"), columns, rows)


def _members(point: Point) -> tuple[bool | None, bool | None]:
    return (None, None) if math.isnan(point.drift) else (point.failed, point.weakened)


def fractiles(result: IncrementalAnalysis) -> Table:
    drifts, found = result.fractiles
    columns = [_in_g(f"intensity_{100 * share:.0f}", Text("{share:.0%} fractile", share=share)) for share in FRACTILES]
    rows = zip(drifts, *found, strict=True)
    return _table(result, "fractiles", Text("Fractiles of the intensity at each drift"), (_DRIFT, *columns), rows)
