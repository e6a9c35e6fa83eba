"""Computing one case, and the results that its row holds. Numbers are in the building's units."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable
from typing import Any

from e030ops.analysis.e030.check import Check, check
from e030ops.building.model import Building, load
from e030ops.designing.choose import lacks_bars
from e030ops.designing.quantities import quantities
from e030ops.errors import AnalysisError, InputError, Refusal, about_levels
from e030ops.report.pushover.words import stop_reason
from e030ops.studies.design import Design, design, reinforced
from e030ops.studies.history import History, history_of
from e030ops.studies.pushover import Pushover
from e030ops.studies.run import Run, as_run, run_with
from e030ops.sweeps import history_measures, shaking
from e030ops.sweeps.record import Record
from e030ops.sweeps.task import Task
from e030ops.text import Text

NOT_EVALUATED = "not_evaluated"
SHAKING_JOBS = ("run", "history")
SUFFIXES = {"+x": "x", "-x": "minus_x", "+y": "y", "-y": "minus_y"}

# Each column's unit, where FORCE is the building's own; or TEXT, or VERDICT.
FORCE, TEXT, VERDICT = "force", "text", "verdict"
_OF_CHECK = {"e030": VERDICT, "e030_failed": TEXT, "e030_not_evaluated": TEXT, "levels": "", "height": "m"}
_OF_CHECK |= {"floor_area": "m²", "weight": FORCE, "Z": "", "S": "", "Ia": "", "Ip": ""}
_OF_AXIS = {"system": TEXT, "R": "", "period": "s", "static_shear": FORCE, "design_shear": FORCE}
_OF_AXIS |= {"drift": "", "drift_limit": ""}
_OF_DESIGN = {"e060": VERDICT, "e060_not_evaluated": TEXT, "failing_members": "", "concrete": "m³", "steel": "kg"}
_OF_PUSH = {"performance": VERDICT, "drift_limits": VERDICT, "stop": TEXT, "failure": TEXT, "peak_shear": FORCE}
_OF_PUSH |= {"overstrength": "", "yield_displacement": "m", "yield_shear": FORCE, "last_displacement": "m"}
_OF_PUSH |= {"ductility": "", "ductility_at_least": "", "rare_displacement": "m", "rare_level": TEXT, "warnings": TEXT}
_OF_HISTORY = {"failed": TEXT, "not_evaluated": TEXT, "runs": "", "collapses": "", "unfinished": "", "deformation": ""}
_OF_HISTORY |= {"warnings": TEXT}
_OF_SHAKEN_AXIS = {"drift": "", "drift_at_least": "", "drift_limit": "", "residual_drift": ""}
_OF_SHAKEN_AXIS |= {"roof_displacement": "m", "base_shear": FORCE, "acceleration": "g"}


def columns(job: str, directions: Iterable[str] = SUFFIXES, is_shaken: bool = True) -> dict[str, str]:
    own = _OF_CHECK | {f"{key}_{axis}": unit for key, unit in _OF_AXIS.items() for axis in "xy"}
    if job in ("design", "run"):
        own |= _OF_DESIGN
    if job == "run":
        own |= {f"{key}_{SUFFIXES[way]}": unit for way in directions for key, unit in _OF_PUSH.items()}
    if job == "history" or job == "run" and is_shaken:
        own |= {"history": VERDICT} | {f"history_{key}": unit for key, unit in _OF_HISTORY.items()}
        own |= {f"history_{key}_{axis}": unit for key, unit in _OF_SHAKEN_AXIS.items() for axis in "xy"}
    return own


def numeric_results(job: str) -> list[str]:
    return [key for key, unit in columns(job).items() if unit not in (TEXT, VERDICT)]


def reason(error: InputError | Refusal) -> str:
    """Without file and line, which are those of the base and not of the case."""
    problems = error.problems if isinstance(error, InputError) else (error.problem,)
    return " ".join(str(dataclasses.replace(problem, file=None, line=None)) for problem in problems[:5])


def compute(task: Task) -> Record:
    try:
        if task.job == "shake":
            return shaking.compute(task)
        building = load(task.building)
        with about_levels(building.file.storey_names):
            return _of_job(building, task)
    except (InputError, Refusal) as error:
        return Record("invalid", reason(error))
    except AnalysisError as error:
        return Record("crashed", str(error))
    except Exception as error:
        said = Text("e030ops failed unexpectedly ({kind}: {reason}).", kind=type(error).__name__, reason=error)
        return Record("crashed", str(said))


def _of_job(building: Building, task: Task) -> Record:
    if task.job == "check":
        return Record("ok", results=_of_check(check(building)))
    if task.job == "design":
        designed = design(building)
        return Record("ok", results=_of_check(designed.check) | _of_design(designed))
    if task.job == "history":
        return _of_run(as_run(history_of(building, reinforced(building), task.pairs, None, 1)))
    return _of_run(run_with(building, task.pairs, None, 1))


def _of_check(checked: Check) -> dict[str, Any]:
    levels = checked.building.layout.levels
    results = {
        "e030": _verdict(checked.complies, checked.not_evaluated),
        "e030_failed": " ".join(dict.fromkeys(each.rule for each in checked.findings if each.status == "fail")),
        "e030_not_evaluated": " ".join(checked.not_evaluated),
        "levels": len(levels),
        "height": levels[-1].elevation,
        "floor_area": sum(level.deck.area for level in levels),
        "weight": checked.weight,
        "Z": checked.site.Z,
        "S": checked.site.S,
        "Ia": checked.Ia,
        "Ip": checked.Ip,
    }
    for along in checked.directions:
        for key in _OF_AXIS:
            results[f"{key}_{along.axis}"] = along.drifts.max() if key == "drift" else getattr(along, key)
    return _plain(results)


def _of_design(designed: Design) -> dict[str, Any]:
    amounts = quantities(designed.building.layout).values()
    results = {
        "e060": _verdict(designed.complies, designed.not_evaluated),
        "e060_not_evaluated": " ".join(designed.not_evaluated),
        "failing_members": len(designed.failing),
        "concrete": sum(each.concrete for each in amounts),
        # Where bars could not be placed, the sum would flatter the worst designs.
        "steel": None if lacks_bars(designed.building) else sum(each.steel for each in amounts),
    }
    return _plain(results)


def _of_run(whole: Run) -> Record:
    results = _of_check(whole.check) | (_of_design(whole.design) if whole.design else {})
    unfinished, curves = dict(whole.failures), {}
    for direction, push in whole.pushovers.items():
        results |= {f"{key}_{SUFFIXES[direction]}": value for key, value in _of_push(push).items()}
        curves[direction] = [push.displacement.tolist(), push.shear.tolist()]
        if push.stop in ("no_convergence", "time_limit") or not push.assessment:
            unfinished[direction] = stop_reason(push)
    is_late = any(push.stop == "time_limit" for push in whole.pushovers.values())
    if whole.history:
        results |= _of_history(whole.history)
        unfinished |= history_measures.unfinished(whole.history)
        is_late |= any(each.stop == "time_limit" for each in whole.history.runs)
    said = " ".join(str(Text("{stage}: {reason}", stage=stage, reason=why)) for stage, why in unfinished.items())
    return Record("timed_out" if is_late else "incomplete" if unfinished else "ok", said, results, curves)


def _of_history(shaken: History) -> dict[str, Any]:
    return {"history": _verdict(shaken.complies, shaken.not_evaluated)} | _plain(history_measures.results(shaken))


def _of_push(push: Pushover) -> dict[str, Any]:
    results: dict[str, Any] = {"stop": push.stop, "failure": push.record.failure}
    results["warnings"] = " ".join(map(str, push.warnings))
    if assessed := push.assessment:
        fit, rare = assessed.bilinear, assessed.points_by().get("rare")
        results |= {
            "performance": _verdict(assessed.meets),
            "drift_limits": _verdict(push.meets_drift_limits),
            "peak_shear": push.shear.max(),
            "overstrength": push.shear.max() / getattr(push.check, push.direction[1]).design_shear,
            "yield_displacement": fit.yield_displacement,
            "yield_shear": fit.yield_shear / push.check.building.units.size("force"),
            "last_displacement": fit.ultimate_displacement,
            "ductility": assessed.assured.ductility if assessed.reached_ultimate else None,
            "ductility_at_least": assessed.assured.ductility,
            "rare_displacement": rare and rare.displacement,
            "rare_level": rare and rare.level,
        }
    return _plain(results)


def _verdict(passes: bool | None, left_out: tuple[str, ...] = ()) -> str:
    return NOT_EVALUATED if passes is None else "fail" if not passes else "partial" if left_out else "pass"


def _plain(results: dict[str, Any]) -> dict[str, Any]:
    items = ((key, value.item() if hasattr(value, "item") else value) for key, value in results.items())
    return {key: None if isinstance(value, float) and not math.isfinite(value) else value for key, value in items}
