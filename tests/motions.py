"""Short ground motions for tests, as the entries of `history.records`."""

import numpy as np

STEP = 0.02


def noise(seed, seconds=3.0, peak=0.3):
    """(2, sample) in g: smoothed noise that starts and ends at zero."""
    count = round(seconds / STEP) + 1
    white = np.random.RandomState(seed).normal(size=(2, count))
    smooth = np.array([np.convolve(own, (1, 2, 3, 2, 1), "same") for own in white]) * np.sin(
        np.linspace(0, np.pi, count)
    )
    return peak * smooth / np.abs(smooth).max()


def saved(folder, name, accelerations, /, **keys):
    path = folder / f"{name}.txt"
    np.savetxt(path, np.transpose(accelerations), header="EW NS", comments="")
    return {"file": str(path), "step": STEP, "unit": "g"} | keys


def suite(folder, count, **keys):
    return [saved(folder, f"r{seed}", noise(seed), **keys) for seed in range(count)]
