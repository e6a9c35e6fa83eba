"""The span against which a plate's deflection is judged."""

from pytest import approx

import e030ops
from e030ops.designing.slabs.schedule import design_floors
from tests.buildings import frame
from tests.designing.slabs.test_plates import LOADS


def test_a_rib_s_deflection_is_judged_by_its_own_span():
    """The beam that halves one bay ends beside the sagging ribs of the next."""
    grid = {"x": {"A": 0, "B": 4.5}, "y": {"1": 0, "2": 4, "3": 8}}
    beams = [{"section": "V", "at": "all"}, {"section": "V", "points": [[2.25, 0], [2.25, 4]]}]
    data = frame(grid=grid, beams=beams, point_loads=[{"points": [[2.25, 4.8]], "dead": 1.5}])
    data["sections"]["L"] = {"type": "ribbed_slab", "thickness": 0.2}
    data["slabs"] = [{"section": "L", "at": "all", "span": "x"} | LOADS]
    rows = design_floors(e030ops.check(e030ops.load(data))).slabs
    limits = [rule.capacity for row in rows for rule in row.unmet if rule.rule == "slab_deflection"]
    assert min(limits) == approx(4.5 / 144)
