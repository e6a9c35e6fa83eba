"""An item of `records` in results.json."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

import numpy as np

from e030ops.records.intensity import Intensity, intensity_of
from e030ops.text import Text


def record_data(
    name: str, step: float, components: Mapping[str, np.ndarray], warnings: Iterable[Text] = ()
) -> dict[str, Any]:
    """From accelerations in g, by the name of their component."""
    return measured_data(name, step, [intensity_of(key, own, step) for key, own in components.items()], warnings)


def measured_data(name: str, step: float, components: Iterable[Intensity], warnings: Iterable[Text]) -> dict[str, Any]:
    return {"name": name, "step": step, "components": [asdict(each) for each in components], "warnings": list(warnings)}
