"""The speed of time histories. The textbook script and its record are other people's files, kept in ../shared."""

import json
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.timing import Row, timed

SHARED = Path(__file__).parents[3] / "shared"
TEXTBOOK, LIMA = SHARED / "baselines" / "textbook_history.py", SHARED / "data/records/peru/PRQ_19661017164100.txt"
FRAME = Path(__file__).with_name("history_frame.yaml")
START, SECONDS, LIMA_PEAK = 17, 10, 268.24 / 980.665
SPEED_UP, TWO_WORKERS, TEN_TIMES, GROWTH = 12, 1.7, 11, 1.1


def _ours(records, *options, **keys):
    """The whole command, and its runs."""
    history = json.dumps({"records": records, "scaling": "none", **keys})
    with tempfile.TemporaryDirectory() as folder:
        took = timed(
            "-m", "e030ops", "history", FRAME, "-o", folder, "--no-report", "--set", f"history={history}", *options
        )
        return took, json.loads((Path(folder) / "results.json").read_text())["history"]["runs"]


def _lima(peak):
    return {"file": str(LIMA), "start": START, "duration": SECONDS, "factor": peak / LIMA_PEAK}


def _drifts(run):
    return np.array([max(run[axis]["drifts"]) for axis in "xy"])


def against_textbook():
    for peak in (0.45, 1.35):
        theirs, (ours, (run,)) = timed(TEXTBOOK, LIMA, SECONDS, START, peak), _ours([_lima(peak)])
        ratio = theirs.seconds / ours.seconds
        times = f"{ratio:.1f} times faster ({ours.seconds:.1f} s against {theirs.seconds:.0f} s)"
        yield Row(f"Lima 1966 at {peak} g, against the textbook script", times, f"{SPEED_UP} times", ratio >= SPEED_UP)
        reference = [max(own) for own in json.loads(theirs.output.splitlines()[0])["storey_drifts"].values()]
        specified, finer = (
            _ours([_lima(peak)], **keys)[1][0] for keys in ({"expected_strengths": False}, {"refinement": 2})
        )
        gaps = [" / ".join(f"{gap:+.0%}" for gap in _drifts(each) / reference - 1) for each in (run, specified)]
        yield Row("Drifts along X / Y, against the script's", "{}; {} with its strengths".format(*gaps), "", True)
        change = np.abs(_drifts(finer) / _drifts(run) - 1).max()
        yield Row("Change of those drifts on halving the step", f"{change:.1%}", "2 %", change < 0.02)


def against_one_worker():
    records = [_lima(0.45) | {"duration": 4 * SECONDS, "swap": swap} for swap in (False, True)] * 2
    one, two = (_ours(records, "--workers", workers)[0].seconds for workers in (1, 2))
    result = f"{one / two:.2f} times faster ({two:.0f} s against {one:.0f} s)"
    yield Row(
        "Four records of 40 s on two workers, against one", result, f"{TWO_WORKERS} times", one >= TWO_WORKERS * two
    )


def against_a_short_record():
    """The long record is the short one ten times over, so it shakes as hard throughout."""
    rows = np.loadtxt(LIMA, skiprows=37, encoding="latin-1")[50 * START : 50 * (START + SECONDS), 1:3]
    with tempfile.TemporaryDirectory() as folder:
        runs = []
        for count in (1, 10):
            np.savetxt(path := Path(folder) / f"{count}.txt", np.tile(rows, (count, 1)), header="EW NS", comments="")
            runs.append(_ours([{"file": str(path), "step": 0.02, "unit": "cm/s2", "factor": 0.45 / LIMA_PEAK}])[0])
    short, long = runs
    result = f"{long.seconds / short.seconds:.1f} times ({long.seconds:.0f} s against {short.seconds:.1f} s)"
    yield Row(
        "Time of a record ten times as long", result, f"{TEN_TIMES} times", long.seconds <= TEN_TIMES * short.seconds
    )
    result = f"{long.megabytes / short.megabytes:.2f} times ({long.megabytes:.0f} MB against {short.megabytes:.0f} MB)"
    yield Row("Its memory", result, "The same", long.megabytes <= GROWTH * short.megabytes)
