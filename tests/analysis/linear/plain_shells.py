"""A box-shaped building as a plain OpenSees script would have it: a fine regular grid of MITC4 shells, masses on every
node, and `eigen`. It shares no code with the package. Run it with its arguments as JSON, and it prints its answer."""

import itertools
import json
import sys

import numpy as np

from e030ops.opensees.runtime.loader import load_opensees

E, POISSON, HEIGHT = 25e6, 0.15, 3.0
G = E / 2 / (1 + POISSON)


def rectangle(across, along):
    """A, J, and the inertias for movement along each side."""
    long, short = max(across, along), min(across, along)
    torsion = long * short**3 * (1 / 3 - 0.21 * short / long * (1 - short**4 / 12 / long**4))
    return across * along, torsion, along * across**3 / 12, across * along**3 / 12


def analyse(xs, ys, step, storeys, slab, mass, column, beam=None, wall=None):
    """Columns stand where `xs` and `ys` cross. `wall` is the thickness of one along each end of X. `mass` is per m².

    The periods, and each column's displacement along Y at the roof under 1 m/s² on every mass.
    """
    ops, tags = load_opensees(), itertools.count(1)
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.section("ElasticMembranePlateSection", 1, E, POISSON, slab, 0.0)
    ops.geomTransf("Linear", 1, 1, 0, 0)
    ops.geomTransf("Linear", 2, 0, 0, 1)

    def lines(marks):
        faces = [mark + side * column / 2 for mark in marks for side in (-1, 1)] if not (beam or wall) else []
        stops = sorted({*marks, *(face for face in faces if marks[0] < face < marks[-1])})
        parts = [np.linspace(a, b, int(np.ceil((b - a) / step - 1e-9)) + 1) for a, b in itertools.pairwise(stops)]
        return np.unique(np.concatenate(parts).round(6)).tolist()

    nodes, masses, X, Y = {}, {}, lines(xs), lines(ys)

    def node(*place):
        if place not in nodes:
            nodes[place] = len(nodes) + 1
            ops.node(nodes[place], *map(float, place))
            if place[2] == 0:
                ops.fix(nodes[place], *[1] * 6)
        return nodes[place]

    def bar(a, b, area, torsion, about_y, about_z, axes):
        ops.element("elasticBeamColumn", next(tags), node(*a), node(*b), area, E, G, torsion, about_y, about_z, axes)

    for z in HEIGHT * np.arange(1, storeys + 1):
        for (a, b), (c, d) in itertools.product(itertools.pairwise(X), itertools.pairwise(Y)):
            corners = [node(*point, z) for point in ((a, c), (b, c), (b, d), (a, d))]
            ops.element("ShellMITC4", next(tags), *corners, 1)
            for corner in corners:
                masses[corner] = masses.get(corner, 0) + mass * (b - a) * (d - c) / 4
        for x, y in itertools.product(xs[1:-1] if wall else xs, ys):
            bar((x, y, z - HEIGHT), (x, y, z), *rectangle(column, column), 1)
            for u, v in itertools.product(X, Y) if not (beam or wall) else ():
                if 0 < max(abs(u - x), abs(v - y)) < column / 2 + 1e-6:
                    ops.rigidLink("beam", node(x, y, z), node(u, v, z))
        for x in (xs[0], xs[-1]) if wall else ():
            middle, length = (ys[0] + ys[-1]) / 2, ys[-1] - ys[0]
            bar((x, middle, z - HEIGHT), (x, middle, z), *rectangle(wall, length), 1)
            for y in set(Y) - {middle}:
                ops.rigidLink("beam", node(x, middle, z), node(x, y, z))
        if beam:
            area, torsion, sideways, upright = rectangle(*beam)
            spans = [((a, y, z), (b, y, z)) for y in ys for a, b in itertools.pairwise(X)]
            spans += [((x, a, z), (x, b, z)) for x in xs[1:-1] if wall for a, b in itertools.pairwise(Y)]
            spans += [((x, a, z), (x, b, z)) for x in xs if not wall for a, b in itertools.pairwise(Y)]
            for span in spans:
                bar(*span, area, torsion, upright, sideways, 2)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for tag, own in masses.items():
        ops.mass(tag, own, own, 0.0, 0.0, 0.0, 0.0)
        ops.load(tag, 0.0, own, 0.0, 0.0, 0.0, 0.0)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("BandSPD")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.analyze(1)
    moved = [ops.nodeDisp(node(x, ys[0], HEIGHT * storeys), 2) for x in xs]
    return {"periods": (2 * np.pi / np.sqrt(ops.eigen(3))).tolist(), "moved": moved}


if __name__ == "__main__":
    print(json.dumps(analyse(**json.loads(sys.argv[1]))))
