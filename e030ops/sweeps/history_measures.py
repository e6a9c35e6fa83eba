"""The time histories of a case, as the columns of its row."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from e030ops.studies.history import History
from e030ops.text import Text

PEAKS = {
    "drift": "drifts",
    "residual_drift": "residual_drifts",
    "roof_displacement": "roof_displacement",
    "base_shear": "base_shear",
    "acceleration": "accelerations",
}


def results(shaken: History) -> dict[str, Any]:
    """A run that stopped early leaves the demands with no bound, so only the least drift is given then."""
    demands, force = shaken.demands, shaken.check.building.units.size("force")
    is_whole = all(run.stop == "end" for run in shaken.runs)
    found: dict[str, Any] = {
        "failed": " ".join(dict.fromkeys(each.rule for each in shaken.findings if each.status == "fail")),
        "not_evaluated": " ".join(shaken.not_evaluated),
        "warnings": " ".join(map(str, shaken.warnings)),
        "runs": len(shaken.runs),
        "collapses": len(demands.collapses),
        "unfinished": len(demands.unfinished),
        "deformation": demands.deformations.max() if is_whole and shaken.runs[0].members else None,
    }
    for index in shaken.check.axes:
        axis = "xy"[index]
        found[f"drift_at_least_{axis}"] = shaken.drifts[index].max()
        found[f"drift_limit_{axis}"] = demands.drift_limits[index]
        for key, name in PEAKS.items() if is_whole else ():
            found[f"{key}_{axis}"] = demands.of(name)[index].max() / (force if key == "base_shear" else 1)
    return {f"history_{key}": value for key, value in found.items()}


def unfinished(shaken: History) -> Iterator[tuple[str, Text]]:
    """Each such run's record, and why it stopped. A collapse is a result."""
    for run in shaken.demands.unfinished:
        yield run.record, stop_reason(run.stop, run.reached)


def stop_reason(stop: str, reached: float) -> Text:
    if stop == "time_limit":
        return Text("It passed history.time_limit at {reached:.2f} s of the record.", reached=reached)
    return Text("It did not converge at {reached:.2f} s of the record.", reached=reached)
