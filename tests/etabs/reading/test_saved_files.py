"""Files that ETABS itself saved. They belong to other people, and so lie outside the repository."""

from pathlib import Path

import pytest

from e030ops.etabs.reading.periods import read_periods
from e030ops.etabs.reading.records import read_records

DATA = Path(__file__).parents[4] / "shared" / "data" / "etabs"
pytestmark = pytest.mark.skipif(not DATA.is_dir(), reason="Other people's ETABS models are not in ../shared/data/etabs")


@pytest.mark.parametrize(
    ("name", "storeys"),
    [("peru_8.$et", 8), ("iran_4.$et", 4), ("colombia_1.e2k", 1), ("colombia_9.e2k", 9), ("taiwan_11.e2k", 11)],
)
def test_every_storey_and_the_base_are_read(name, storeys):
    assert len(read_records(DATA / name).of("STORY")) == storeys + 1


@pytest.mark.parametrize(
    ("name", "periods"), [("iran_6.LOG", (1.6846, 1.3493, 1.3339)), ("tables/modal_mass.xlsx", (1.013, 0.979, 0.713))]
)
def test_the_periods_are_read(name, periods):
    assert read_periods(DATA / name).values[:3] == pytest.approx(periods, abs=1e-4)
