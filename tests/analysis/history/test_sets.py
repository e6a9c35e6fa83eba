import numpy as np
import pytest

from e030ops.analysis.history.sets import counted
from e030ops.building.schema.history import RecordEntry
from e030ops.records.motion import Pair
from e030ops.records.spectra import subdivided
from tests.motions import STEP, noise

FIRST, OTHER = noise(0, 10.0), noise(1, 10.0)


@pytest.mark.parametrize(
    ("second", "step", "counts"),
    [
        (OTHER, STEP, True),
        (-2 * FIRST, STEP, False),
        (FIRST[::-1], STEP, False),
        (FIRST[:, :-1], STEP, False),
        (FIRST[:, 100:400], STEP, False),
        (subdivided(FIRST, 4), STEP / 4, False),
        (np.array([FIRST[1], OTHER[1]]), STEP, False),
        (OTHER * [[1], [0]], STEP, False),
        (OTHER[[0, 0]], STEP, False),
    ],
    ids=["another", "scaled", "swapped", "a row short", "trimmed", "finer", "half shared", "one component", "twins"],
)
def test_only_another_motion_with_two_components_is_another_set(second, step, counts):
    assert counted([Pair("a", STEP, FIRST), Pair("b", step, second)], [], needs_both=True) == (True, counts)


def test_two_stretches_of_one_file_are_one_set_and_two_sheets_are_two():
    pairs = [Pair("a", STEP, FIRST), Pair("b", STEP, OTHER)]
    stretches = [RecordEntry(file="r.xlsx", start=start) for start in (0, 10)]
    sheets = [RecordEntry(file="r.xlsx", sheet=sheet) for sheet in "ab"]
    assert [counted(pairs, each, needs_both=True)[1] for each in (stretches, sheets)] == [False, True]
