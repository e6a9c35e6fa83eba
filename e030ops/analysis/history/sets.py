"""Which pairs count as sets of records: two different components, from a motion that no earlier pair has."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from e030ops.building.schema.history import RecordEntry
from e030ops.records.motion import Pair

_STEP = 0.02
_ONE_MOTION = 0.75
"""The correlation from which two components are one motion. Those of different records seldom pass 0.4."""
_ONE_COMPONENT = 0.98
"""The same within a pair, whose two components may well be alike near a fault."""


def counted(pairs: Sequence[Pair], entries: Sequence[RecordEntry], *, needs_both: bool) -> tuple[bool, ...]:
    """`entries` are those of the first pairs. To swap, scale, filter or trim a record makes no new one."""
    spectra, sources = _spectra(pairs), [*map(_sources, entries), *[frozenset[object]()] * len(pairs)]
    kept: list[int] = []
    for index, own in enumerate(spectra):
        is_whole = not needs_both or len(own) == 2 and _correlations(own[:1], own[1:])[0] < _ONE_COMPONENT
        repeats = (sources[index] & sources[k] or _correlations(own, spectra[k]).max() > _ONE_MOTION for k in kept)
        if is_whole and not any(repeats):
            kept.append(index)
    return tuple(index in kept for index in range(len(pairs)))


def _sources(entry: RecordEntry) -> frozenset[object]:
    return frozenset((name, entry.sheet, entry.columns) for name in (entry.file, entry.x, entry.y) if name)


def _spectra(pairs: Sequence[Pair]) -> list[np.ndarray]:
    """Of each component that moves, at one step and of unit energy, with room for any shift between them."""
    size = 2 ** int(np.ceil(np.log2(2 * max(pair.duration for pair in pairs) / _STEP + 4)))
    return [np.fft.rfft([own / np.linalg.norm(own) for own in _sampled(pair)], size) for pair in pairs]


def _sampled(pair: Pair) -> Iterator[np.ndarray]:
    times, wanted = pair.step * np.arange(pair.accelerations.shape[1]), np.arange(0, pair.duration + _STEP, _STEP)
    every = (np.interp(wanted, times, own) for own in pair.accelerations)
    yield from [own for own in every if own.any()] or [np.ones(1)]


def _correlations(some: np.ndarray, others: np.ndarray) -> np.ndarray:
    """By shift, the largest between any two components."""
    return np.abs(np.fft.irfft(some[:, None] * others.conj())).max(axis=(0, 1))
