"""Reinforced concrete buildings under Peru's seismic code E.030, on OpenSeesPy.

The names in `__all__` are the public interface. They load on first use, so that the command starts quickly.
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check, check
    from e030ops.building.model import Building
    from e030ops.errors import AnalysisError, InputError
    from e030ops.json_schema import schema
    from e030ops.studies.assess import CurveAssessment, assess
    from e030ops.studies.compare import Comparison, compare
    from e030ops.studies.design import Design, design
    from e030ops.studies.etabs import EtabsImport, from_etabs, load
    from e030ops.studies.export import export
    from e030ops.studies.history import History, history
    from e030ops.studies.ida import IncrementalAnalysis
    from e030ops.studies.pushover import Pushover, pushover
    from e030ops.studies.record import Records, record
    from e030ops.studies.run import Run, run
    from e030ops.studies.section import SectionAnalysis, section
    from e030ops.studies.spectrum import Spectrum, spectrum
    from e030ops.studies.starter import init
    from e030ops.studies.view import View, view
    from e030ops.sweeps.ida import ida
    from e030ops.sweeps.running import sweep

__version__ = "0.1.0"
__all__ = [
    "AnalysisError",
    "Building",
    "Check",
    "Comparison",
    "CurveAssessment",
    "Design",
    "EtabsImport",
    "History",
    "IncrementalAnalysis",
    "InputError",
    "Pushover",
    "Records",
    "Run",
    "SectionAnalysis",
    "Spectrum",
    "View",
    "assess",
    "check",
    "compare",
    "design",
    "export",
    "from_etabs",
    "history",
    "ida",
    "init",
    "load",
    "pushover",
    "record",
    "run",
    "schema",
    "section",
    "spectrum",
    "sweep",
    "view",
]

_HOMES = {
    "analysis.e030.check": ("Check", "check"),
    "building.model": ("Building",),
    "errors": ("AnalysisError", "InputError"),
    "json_schema": ("schema",),
    "studies.assess": ("CurveAssessment", "assess"),
    "studies.compare": ("Comparison", "compare"),
    "studies.design": ("Design", "design"),
    "studies.etabs": ("EtabsImport", "from_etabs", "load"),
    "studies.export": ("export",),
    "studies.history": ("History", "history"),
    "studies.ida": ("IncrementalAnalysis",),
    "studies.pushover": ("Pushover", "pushover"),
    "studies.record": ("Records", "record"),
    "studies.run": ("Run", "run"),
    "studies.section": ("SectionAnalysis", "section"),
    "studies.spectrum": ("Spectrum", "spectrum"),
    "studies.starter": ("init",),
    "studies.view": ("View", "view"),
    "sweeps.ida": ("ida",),
    "sweeps.running": ("sweep",),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"e030ops.{module}"), name)
    raise AttributeError(f"module 'e030ops' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
