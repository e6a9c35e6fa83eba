"""Hunt and fill, after Vamvatsikos and Cornell: which intensities a record should be run at next."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

from e030ops.performance.ida.curve import Curve
from e030ops.performance.vision2000 import DRIFT_LIMITS

_GROWTH, _FIRST_LOW = 2.0, 1 / 8
_ROUND_OFF = 1.002
_LEAST_GAP = 1.02


@dataclass(frozen=True)
class Hunt:
    """The hunt doubles from `start`, up to `highest`. Collapse is bracketed to the share `resolution`. A model that
    `is_linear` is only taken past the last drift limit."""

    start: float
    highest: float
    runs: int
    resolution: float
    is_linear: bool = False

    def next_round(self, curve: Curve) -> list[float]:
        """Up to two intensities that can run at once, or none at the end. They follow from the curve alone, so a
        resumed analysis makes the same runs, on any number of workers."""
        left, top = self.runs - len(curve.runs), self._towards_collapse(curve)
        # Until collapse is bracketed, only the first rounds spare a run for the lower levels.
        may_fill = top is None or len(curve.runs) < 2 * (self.runs // 4)
        chosen = [] if top is None else [_rounded(top)]
        for intensity in map(_rounded, self._fills(curve) if may_fill else ()):
            taken = [*chosen, *(point.intensity for point in curve.runs)]
            if all(max(intensity / other, other / intensity) > _LEAST_GAP for other in taken):
                chosen.append(intensity)
            if len(chosen) == 2:
                break
        return chosen[:left]

    def _towards_collapse(self, curve: Curve) -> float | None:
        if not curve.runs:
            return min(self.start, self.highest)
        low, high = curve.capacity("near_collapse" if self.is_linear else "collapse")
        last = curve.points[-1].intensity
        if high == math.inf and last * _ROUND_OFF < self.highest:
            return min(_GROWTH * last, self.highest)
        # Runs that did not finish split the bracket without narrowing it. Its ends are then the parts worth trying.
        inside = [point.intensity for point in curve.points if low < point.intensity <= high]
        gaps = list(itertools.pairwise([low, *inside]))
        widest = max([*gaps[:1], *(gaps[-1:] if high < math.inf else ())], key=_width, default=None)
        return _middle(widest) if widest and _width(widest) > math.log1p(self.resolution) else None

    def _fills(self, curve: Curve) -> Iterator[float]:
        """First at the level that is furthest from any run, and then in the largest gaps."""
        if not curve.runs:
            yield _FIRST_LOW * min(self.start, self.highest)
            return
        if self.is_linear:
            return
        tried, doubts = [point.intensity for point in curve.points], []
        # The bracket of collapse is the hunt's.
        top = curve.capacity("collapse")[0]
        for level in DRIFT_LIMITS:
            low, high = curve.capacity(level)
            if 0 < high <= top:
                at = _middle((low, high))
                doubts.append((min(abs(math.log(at / other)) for other in tried), at))
        yield from (at for doubt, at in sorted(doubts, reverse=True) if doubt > math.log1p(self.resolution))
        gaps = itertools.pairwise([0.0, *(each for each in tried if each <= top)])
        yield from ((low + high) / 2 for low, high in sorted(gaps, key=lambda gap: gap[0] - gap[1]))


def _width(gap: tuple[float, float]) -> float:
    return math.log(gap[1] / gap[0]) if gap[0] else math.inf


def _middle(gap: tuple[float, float]) -> float:
    return math.sqrt(gap[0] * gap[1]) if gap[0] else gap[1] / _GROWTH


def _rounded(intensity: float) -> float:
    return float(f"{intensity:.4g}")
