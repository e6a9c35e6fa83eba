"""Importing from ETABS: against checking the same building, and against a smaller file. Times are within a process."""

import tempfile
import time
from pathlib import Path

import e030ops
from benchmarks.etabs_frame import frame_text
from benchmarks.textbook import SCRIPTS
from benchmarks.timing import Row

TOWER = SCRIPTS.parents[1] / "shared" / "data" / "etabs" / "colombia_30.e2k"
SITE = {"seismic.edition": 2018, "seismic.zone": 4, "seismic.soil": "S1", "seismic.category": "C"}
_SMALL, _LARGER = (8, 5), {"storeys": (32, 5), "floor area": (8, 10)}
_MARGIN = 1.25


def _seconds(job, *arguments):
    start = time.perf_counter()
    job(*arguments)
    return time.perf_counter() - start


def _import(path):
    e030ops.from_etabs(path, SITE).to_yaml()


def _frame(folder, storeys, bays):
    """Its size, and the best time of three."""
    path = Path(folder, "frame.e2k")
    return path.write_text(frame_text(storeys, bays)), min(_seconds(_import, path) for _ in range(3))


def against_the_check():
    with tempfile.TemporaryDirectory() as folder:
        size, seconds = _frame(folder, *_SMALL)
        for what, shape in _LARGER.items():
            own_size, own = _frame(folder, *shape)
            grown, slower = own_size / size, own / seconds
            result = f"{slower:.1f} times ({own:.2f} s against {seconds:.2f} s), for {grown:.1f} times the file"
            most = _MARGIN * grown
            yield Row(f"Importing a frame with four times the {what}", result, f"{most:.1f} times", slower <= most)
    measure = "Importing the 30-storey model, against checking it"
    if not TOWER.exists():
        yield Row(measure, f"Not run: {TOWER.name} is not in ../shared", "1 time", False)
        return
    imported, checked = _seconds(_import, TOWER), _seconds(e030ops.check, e030ops.load(TOWER, SITE))
    result = f"{imported / checked:.2f} times ({imported:.1f} s against {checked:.1f} s)"
    yield Row(measure, result, "1 time", imported < checked)
