"""Real files, against figures that were computed apart from this package."""

import re
from pathlib import Path

import pytest

from e030ops.building.schema.history import RecordEntry
from e030ops.records.measures import strong_phase
from e030ops.records.reading.file import read_recording
from e030ops.records.spectra import pseudo_accelerations

DATA = Path(__file__).parents[3] / "shared" / "data" / "records"
pytestmark = pytest.mark.skipif(
    not DATA.exists(), reason="the ground motions are other people's files, kept in ../shared/data"
)
UNSTATED = {"*.csv": {"unit": "g"}, "*.dat": {"unit": "g"}, "*inferred*": {"unit": "cm/s2"}}
UNSTATED["ELCE_NS.txt"] = {"unit": "g", "step": 0.02}


def read(name):
    options = next((own for pattern, own in UNSTATED.items() if Path(name).match(pattern)), {})
    return read_recording(DATA / name, RecordEntry(file=name, **options))


def test_every_file_gives_the_figures_of_its_readme():
    rows = re.findall(r"^\| `(\w+/\S+)` ?(\w*) \| (0\.0.*) \|$", (DATA / "README.md").read_text("utf-8"), re.MULTILINE)
    assert len(rows) >= 24
    for name, direction, figures in rows:
        step, count, peak, start, end, *spectrum = map(float, re.findall(r"[\d.]+", figures))
        recording = read(name)
        [values] = [c.accelerations for c in recording.components if c.name == (direction or recording.name)]
        assert (recording.step, len(values)) == (step, count), name
        found = [abs(values).max(), *pseudo_accelerations(values, step, [0.2, 0.5, 1, 2])]
        assert found == pytest.approx([peak, *spectrum], rel=0.003), name
        assert strong_phase(values, step) == pytest.approx([start, end], abs=0.52), name
        assert len(recording.warnings) == ("inferred" in name), name


def test_a_copy_that_lost_its_last_row_is_read_with_a_warning():
    assert list(map(str, read("peru/PRQ_19661017.txt").warnings)) == [
        "The header announces 3283 samples, but there are 3282."
    ]


@pytest.mark.parametrize("name", ["plain/elcentro.dat", "peer/elCentro.at2"])
@pytest.mark.parametrize(("period", "inches"), [(0.5, 2.67), (1, 5.97), (2, 7.47)])
def test_el_centro_gives_chopra_s_deformations(name, period, inches):
    """Dynamics of Structures, chapter 6, at 2 % damping."""
    [Sa] = pseudo_accelerations(read(name).components[0].accelerations, 0.02, period, 0.02)
    assert Sa * 386.09 * (period / 6.283185) ** 2 == pytest.approx(inches, rel=0.01)
