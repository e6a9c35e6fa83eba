"""Boxes of walls with openings against shells 0.10 m wide. Run this module to print the table of the manual."""

import itertools
import math

import numpy as np
import shapely

import e030ops
from e030ops.analysis.linear.model import linear_model
from e030ops.opensees.runtime.loader import load_opensees, start_static
from tests.buildings import bare
from tests.validation.plane_stress import MODULUS, POISSON

HEIGHT, THICKNESS, RADIUS, SIZE, WAIST = 2.6, 0.15, 2.5, 0.1, 1.45


def door(start, width=1.0):
    return start, width, 0.0, 2.2


def window(start, width=1.2):
    return start, width, 1.0, 1.2


SOLID = [[]]
BOXES = {
    "house": (3, (6, 4), [[window(0.8), window(4)]], [[door(1), window(3.6)]], SOLID, [[window(1.4)]]),
    "lift core": (5, (6, 2.4), [[door(0.8, 1.2), door(4, 1.2)]], SOLID, SOLID, SOLID),
    "staggered, with a door at a corner": (
        *(4, (5, 4), [[door(0.8)], [door(3.2)]], [[window(0.6), door(3)], [window(2.6, 1.6)]]),
        *([[door(0)]], [[door(2.6)]]),
    ),
}
"""Storeys, size, and the openings of the front, back, left and right walls in storeys that take turns."""


def sides(box):
    storeys, (x, y), *openings = box
    lines = ((0, 0), (x, 0)), ((0, y), (x, y)), ((0, 0), (0, y)), ((x, 0), (x, y))
    return [(k, *line, own[k % len(own)]) for k in range(storeys) for line, own in zip(lines, openings, strict=True)]


def shells(box):
    """The floors' flexibility; and the storey, place and shear per unit load of each shell at a pier's waist."""
    ops, nodes, tags, waists = load_opensees(), {}, itertools.count(1), []
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.section("ElasticMembranePlateSection", 1, MODULUS, POISSON, THICKNESS, 0.0)
    floors, rows = [set() for _ in range(box[0])], round(HEIGHT / SIZE)

    def node(*place):
        if (key := tuple(round(float(value), 4) for value in place)) not in nodes:
            nodes[key] = len(nodes) + 1
            ops.node(nodes[key], *key)
        return nodes[key]

    for storey, start, end, openings in sides(box):
        step = np.subtract(end, start) / math.dist(start, end) * SIZE
        for i, k in itertools.product(range(round(math.dist(start, end) / SIZE)), range(rows)):
            x, z = (i + 0.5) * SIZE, (k + 0.5) * SIZE
            under = [(sill, high) for near, width, sill, high in openings if near < x < near + width]
            if not any(sill < z < sill + high for sill, high in under):
                corners = ((0, 0), (1, 0), (1, 1), (0, 1))
                own = [node(*(start + step * (i + a)), storey * HEIGHT + SIZE * (k + b)) for a, b in corners]
                ops.element("ShellDKGQ", tag := next(tags), *own, 1)
                floors[storey] |= set(own[2:] if k == rows - 1 and not under else ())
                if math.isclose(z, WAIST) and step[0]:
                    waists.append((storey + 1, shapely.Point(start + step * (i + 0.5)), tag))
    ops.fixZ(0.0, 1, 1, 1, 1, 1, 1)
    masters = [len(nodes) + 1 + storey for storey in range(box[0])]
    for storey, (master, floor) in enumerate(zip(masters, floors, strict=True), start=1):
        ops.node(master, box[1][0] / 2, box[1][1] / 2, round(storey * HEIGHT, 4))
        ops.fix(master, 0, 0, 1, 1, 1, 0)
        ops.rigidDiaphragm(3, master, *floor)
    start_static(ops)
    ops.algorithm("Linear", "-factorOnce")
    ops.timeSeries("Constant", 1)
    freedoms, flexibility, shears = list(itertools.product(masters, (1, 2, 6))), [], []
    for master, dof in freedoms:
        ops.pattern("Plain", 1, 1)
        ops.load(master, *np.eye(6)[dof - 1].tolist())
        assert ops.analyze(1) == 0
        flexibility.append([ops.nodeDisp(*freedom) for freedom in freedoms])
        shears.append([sum(ops.eleForce(tag)[12::6]) for *_, tag in waists])
        ops.remove("loadPattern", 1)
    ops.wipe()
    return np.array(flexibility), [(*own[:2], row) for own, row in zip(waists, np.transpose(shears), strict=True)]


def ours(box):
    storeys, (x, y), *_ = box
    keys = "from", "width", "sill", "height"
    walls = [
        {"section": "M", "points": [list(start), list(end)], "storeys": storey + 1}
        | {"openings": [dict(zip(keys, each, strict=True)) for each in openings]}
        for storey, start, end, openings in sides(box)
    ]
    data = bare(
        storeys=[{"height": HEIGHT, "repeat": storeys, "centre": [x / 2, y / 2]}],
        materials={"concrete": {"type": "concrete", "fc": 21, "E": MODULUS / 1e3, "poisson": POISSON}},
        sections={"M": {"type": "wall", "thickness": THICKNESS}, "L": {"type": "solid_slab", "thickness": 0.12}},
        walls=walls,
        slabs=[{"section": "L", "points": [[0, 0], [x, 0], [x, y], [0, y]]}],
    )
    return linear_model(e030ops.load(data).layout)


def compared(box):
    """Our errors in three periods; the worst in drift along X and Y; and the range of those in the shear of the piers
    along X that take over a twentieth of their storey's."""
    model, (reference, waists) = ours(box), shells(box)
    both, root = np.array([model.flexibility, reference]), np.tile([1, 1, RADIUS], box[0])
    periods = np.sqrt(np.linalg.eigvalsh(root[:, None] * both * root)[:, :-4:-1])
    loads = np.kron(np.arange(1, box[0] + 1), np.eye(3)[:2])
    drifts = [np.diff((both @ loads[axis])[:, axis::3], prepend=0) for axis in (0, 1)]
    shears = []
    for pier in (wall for wall in model.layout.walls if wall.shape.line.direction[0]):
        own = [row for storey, spot, row in waists if storey == pier.storey and pier.shape.footprint.covers(spot)]
        if (shear := sum(own) @ loads[0]) > 0.05 * model.storey_shear[0, pier.storey - 1] @ loads[0]:
            shears.append(model.member_shear[pier][0] @ loads[0] / shear - 1)
    return periods[0] / periods[1] - 1, [max(a / b - 1, key=abs) for a, b in drifts], (min(shears), max(shears))


def test_a_house_of_two_storeys():
    periods, drifts, (least, _) = compared((2, *BOXES["house"][1:]))
    assert np.abs(periods).max() < 0.05
    assert np.abs(drifts).max() < 0.10
    assert least > -0.15


if __name__ == "__main__":
    for name, box in BOXES.items():
        cells = [" / ".join(f"{100 * error:+.1f}" for error in row) for row in compared(box)]
        print(f"| {name} | {box[0]} |", " | ".join(cells), "|")
