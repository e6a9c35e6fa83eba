"""Design generated buildings, push or shake them, and print how they ended as a Markdown table.

python scripts/stress.py [COUNT [REFINED]]             100 pushovers, of which 12 are made again more finely
python scripts/stress.py history [COUNT [REFINED]]     the same for time histories
"""

import os
import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np
from robustness.histories import shaken
from robustness.trials import storeys, trial

_MOST_REFINED_STOREYS = 8


def _logged(results):
    for each in results:
        print(each, file=sys.stderr, flush=True)
        yield each


def histories(count=100, refined=12):
    """The first runs that reach their record's end are made again with half the step."""
    with ProcessPoolExecutor(os.cpu_count()) as pool:
        runs = list(_logged(pool.map(shaken, range(count))))
        again = [seed for seed, run in enumerate(runs) if run.stop == "end"][:refined]
        fine = list(_logged(pool.map(shaken, again, [2] * len(again))))
    ended, fell = ([run for run in runs if run.stop == stop] for stop in ("end", "collapse"))
    moved = [abs(run.drift / runs[seed].drift - 1) for seed, run in zip(again, fine, strict=True)]
    print("| Measure | Result | Target |\n|---|---|---|")
    print(f"| Histories that end or collapse | {len(ended)} and {len(fell)} of {count} | 98 % |")
    print(f"| Largest error of the energy balance | {max(run.energy_error for run in ended + fell):.1%} | 2 % |")
    print(f"| Change of peak drift on halving the step | median {np.median(moved):.1%}, most {max(moved):.1%} | 2 % |")
    print(f"| Histories with a failed step | {sum(run.failed_steps > 0 for run in runs)} | |")
    print(f"| Histories with a loosened tolerance | {sum(run.loosened_steps > 0 for run in runs)} | |\n")
    for each in (each for each in runs + fine if each.stop not in ("end", "collapse")):
        print(f"{each.name}: {each.stop}")


def pushovers(count=100, refined=12):
    again = [seed for seed in range(count) if storeys(seed) <= _MOST_REFINED_STOREYS][:refined]
    with ProcessPoolExecutor(os.cpu_count()) as pool:
        every = list(_logged(pool.map(trial, [*again, *range(count)], [2] * len(again) + [1] * count)))
    fine, trials = every[: len(again)], every[len(again) :]
    coarse = [trials[seed] for seed in again]
    moved = np.abs([(b.peak / a.peak - 1, b.ultimate / a.ultimate - 1) for a, b in zip(coarse, fine, strict=True)])
    print("| Measure | Result | Target |\n|---|---|---|")
    print(f"| Pushovers that end for a physical reason | {sum(t.is_physical for t in trials)} of {count} | 99 % |")
    print(f"| Largest change of peak shear on refining | {100 * moved[:, 0].max():.1f} % | 2 % |")
    print(f"| Largest change of ultimate displacement on refining | {100 * moved[:, 1].max():.1f} % | 5 % |")
    print(f"| Largest imbalance of any step, over the peak shear | {100 * max(t.imbalance for t in trials):.2f} % | |")
    print(f"| Pushovers with a loosened tolerance | {sum(t.loosening > 1 for t in trials)} | |\n")
    for each in (each for each in trials + fine if not each.is_physical):
        print(f"{each.name}: {each.stop}")
    for each, (peak, ultimate) in zip(coarse, moved, strict=True):
        if not (peak < 0.02 and ultimate < 0.05):
            print(f"{each.name}: refining moved the peak by {peak:.1%} and the ultimate displacement by {ultimate:.1%}")


if __name__ == "__main__":
    is_history = sys.argv[1:2] == ["history"]
    (histories if is_history else pushovers)(*map(int, sys.argv[1 + is_history :]))
