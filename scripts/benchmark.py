"""Measure each speed target as a ratio within one run, and print a Markdown table.

python scripts/benchmark.py            every benchmark
python scripts/benchmark.py textbook   only those named
"""

import os
import platform
import sys

from benchmarks import design, editions, etabs, history, pushover, report, shells, smart, startup, sweeps, tall

BENCHMARKS = {
    "textbook": pushover.against_textbook,
    "smart": smart.against_smart_analyze,
    "history": history.against_textbook,
    "history_workers": history.against_one_worker,
    "history_length": history.against_a_short_record,
    "eigen": tall.against_eigen,
    "shells": shells.against_rigid_floors,
    "scaling": tall.against_lima,
    "startup": startup.against_pandas,
    "workers": sweeps.against_one_worker,
    "memory": sweeps.memory_over_many_cases,
    "editions": editions.against_one_check,
    "design": design.against_one_pushover,
    "etabs": etabs.against_the_check,
    "report": report.against_the_analysis,
}


def main(names):
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Measure | Result | Target | Met |\n|---|---|---|---|")
    for name in names or BENCHMARKS:
        for row in BENCHMARKS[name]():
            print(f"| {row.measure} | {row.result} | {row.target} | {'yes' if row.met else 'no'} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
