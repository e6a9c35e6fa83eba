"""Welded mesh, and another steel at a wall's ends. Values are by hand, in kN and m."""

import math

import pytest
import yaml

import e030ops
from e030ops.designing.quantities import quantities
from e030ops.errors import InputError
from e030ops.sections.members import web_section
from tests.buildings import FY
from tests.designing.walls.test_detailing import EMDL, KGF_CM2, checked, one, wall

WIRE = math.pi * 0.003**2


def meshed(storeys=1, **keys):
    data = wall(60.0, storeys)
    data["storeys"][0]["height"] = 2.5
    data["sections"]["M"] = {"type": "wall", "thickness": 0.10, "curtains": 1, "mesh": "Q-188"} | keys
    return data


def test_the_web_is_of_brittle_wire_and_the_ends_of_bars():
    shape = e030ops.load(meshed(ends={"length": 0.3, "bars": "2 Ø 1/2"})).layout.walls[0].shape
    section = web_section(shape)
    wires, bars = ([rod for rod in section.rods if (rod.diameter == 0.006) is is_wire] for is_wire in (True, False))
    assert (len(wires), len(bars)) == (2.4 / 0.15, 4)
    assert (wires[0].law.fy, wires[0].law.fu, bars[0].law.fy) == pytest.approx((5000 * KGF_CM2, 5600 * KGF_CM2, FY))
    assert sorted({g.strain for g in section.gauges if g.kind == "fracture"}) == pytest.approx([0.012, 0.06])


def test_a_named_steel_is_the_mesh_s_and_the_ends_may_name_another():
    data = meshed(steel="wire", ends={"length": 0.3, "bars": "2 Ø 1/2", "steel": "steel"})
    data["materials"]["wire"] = {"type": "steel", "fy": 550}
    profile = e030ops.load(data).profiles["M"]
    assert (profile.steel.fy, profile.steel.ultimate_strain, profile.end_steel.fy) == (550e3, 0.02, FY)
    assert one(checked(data, EMDL)[0], "steel_grade").is_met
    assert not one(checked(data, EMDL | {"sections.M.ends.steel": None})[0], "steel_grade").is_met


def test_mesh_counts_for_no_more_than_bars():
    as_bars = meshed(mesh=None, vertical="6mm@0.15", horizontal="6mm@0.15")
    mesh, bars = (checked(data, EMDL)[0] for data in (meshed(), as_bars))
    assert one(mesh, "sliding").capacity == pytest.approx(0.85 * (0.9 * (60 + 9) + 20 * WIRE * 4200 * KGF_CM2))
    assert one(mesh, "interaction").ratio == pytest.approx(one(bars, "interaction").ratio, rel=2e-3)


@pytest.mark.parametrize(("storeys", "allowed"), [(3, [True] * 3), (5, [False, False, True, True, True])])
def test_mesh_stays_out_of_the_lowest_third_of_a_taller_building(storeys, allowed):
    assert [one(own, "welded_mesh").is_met for own in checked(meshed(storeys), EMDL)] == allowed


def test_other_walls_may_not_be_of_mesh():
    (own,) = checked(meshed(thickness=0.2, curtains=2), {"seismic.system": "walls"})
    assert not one(own, "steel_grade").is_met


def test_a_mesh_is_counted_and_written_back_by_its_name():
    result = e030ops.design(e030ops.load(meshed(ends={"length": 0.3}), EMDL))
    section = yaml.safe_load(result.to_yaml())["sections"]["M"]
    assert section["mesh"] == "Q-188" and section["ends"]["bars"] and "vertical" not in section
    assert result.wall_schedule.vertical[0] == "Q-188 6mm@0.15"
    lengths = {size.name: m for size, m in quantities(result.building.layout)["walls"].lengths.items()}
    assert lengths["Q-188 6mm"] == pytest.approx(16 * (2.5 + 0.3) + 17 * (2.95 + 0.144))


@pytest.mark.parametrize(
    ("keys", "path"),
    [
        ({"mesh": "Q-189"}, ("mesh",)),
        ({"vertical": "8mm@0.2"}, ("vertical",)),
        ({"ends": {"length": 0.3, "steel": "other"}}, ("ends", "steel")),
        ({"under_beams": {"length": 0.3, "at": "end"}}, ("under_beams", "at")),
    ],
)
def test_bad_meshes_and_zones_are_refused_by_their_key(keys, path):
    with pytest.raises(InputError) as refused:
        e030ops.load(meshed(**keys))
    assert refused.value.problems[0].path == ("sections", "M", *path)


def test_the_interaction_diagram_of_a_section_counts_its_mesh_for_420_mpa():
    diagram = e030ops.section(e030ops.load(meshed(), EMDL), "M").tables["interaction"]
    assert diagram.axial.min() == pytest.approx(-20 * WIRE * 420e3, rel=1e-3)
