"""The fiber model of frames with releases and pins, and of walls with openings."""

import numpy as np
import pytest

import e030ops
from tests.buildings import frame, portal

PUSH = {"p_delta": False, "target_drift": 0.03}


def peak(data):
    return e030ops.pushover(e030ops.load(data | {"pushover": PUSH}), "+x").shear.max()


def test_pins_leave_the_mechanisms_that_statics_gives():
    """The same two column hinges hold a frame whether its beam or its bases are pinned, and four a rigid one."""

    def strong(**keys):
        data = portal(modelling={"rigid_zone": 0, "plane": "x"}, **keys)
        data["sections"]["V"] |= {"h": 0.9, "top": "4 Ø 25mm", "bottom": "4 Ø 25mm", "legs": 4}
        return data

    released = peak(strong(beams=[{"section": "V", "at": "all", "releases": "both"}]))
    pinned = peak(strong(supports=[{"at": "all", "type": "pinned"}]))
    assert pinned == pytest.approx(released, rel=0.06)
    assert peak(strong()) == pytest.approx(2 * released, rel=0.12)


@pytest.mark.parametrize("opening", [{"sill": 0.9, "height": 1.2}, {"height": 2.1}], ids=["windows", "doors"])
def test_a_wall_with_openings_starts_with_its_elastic_period(opening):
    """With solid walls, this box starts with a period 12 % longer: its legs are tied only at the floors."""
    openings = [{"from": start, "width": 1.0} | opening for start in (1.0, 3.0)]
    data = frame(3, columns=[], beams=[], walls=[{"section": "M", "at": "all", "direction": "y"}])
    data["walls"].append({"section": "M", "at": "all", "direction": "x", "openings": openings})
    data["sections"]["M"] = {"type": "wall", "thickness": 0.2}
    pushed = e030ops.pushover(e030ops.load(data | {"pushover": {"target_drift": 1e-4}}), "+x")
    model, forces = pushed.check.model, pushed.check.x.static_forces
    elastic = model.level_motion[0, -1] @ model.flexibility @ (forces @ model.level_motion[0]) / forces.sum()
    assert np.sqrt(pushed.displacement[1] / pushed.shear[1] / elastic) == pytest.approx(1, abs=0.15)
