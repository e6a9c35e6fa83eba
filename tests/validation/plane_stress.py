"""A wall with openings as a fine, even mesh of OpenSees quads, in kN and m. It shares no code with the package's."""

import itertools

import numpy as np

from e030ops.opensees.runtime.loader import load_opensees, start_static

MODULUS, POISSON, GRAVITY = 22e6, 0.15, 9.80665


def flexibility(length, thickness, height, openings, size=0.05):
    """Of the floors, each of which ties the tops of its piers. `openings` are by storey: from, width, sill, height."""
    ops = load_opensees()
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    ops.nDMaterial("ElasticIsotropic", 1, MODULUS, POISSON)
    columns, rows, nodes, tags = round(length / size), round(height / size), {}, itertools.count(1)

    def node(i, k):
        if (i, k) not in nodes:
            nodes[i, k] = len(nodes) + 1
            ops.node(nodes[i, k], i * size, k * size)
            if k == 0:
                ops.fix(nodes[i, k], 1, 1)
        return nodes[i, k]

    for (storey, own), k, i in itertools.product(enumerate(openings), range(rows), range(columns)):
        x, z, row = (i + 0.5) * size, (k + 0.5) * size, storey * rows + k
        if not any(start < x < start + width and sill < z < sill + high for start, width, sill, high in own):
            corners = node(i, row), node(i + 1, row), node(i + 1, row + 1), node(i, row + 1)
            ops.element("quad", next(tags), *corners, thickness, "PlaneStress", 1)
    floors = []
    for storey, own in enumerate(openings, start=1):
        on_piers = [i for i in range(columns + 1) if not any(x + 1e-6 < i * size < x + w - 1e-6 for x, w, *_ in own)]
        first, *others = (nodes[i, storey * rows] for i in on_piers)
        for other in others:
            ops.equalDOF(first, other, 1)
        floors.append(first)
    ops.timeSeries("Constant", 1)
    start_static(ops)
    ops.algorithm("Linear", "-factorOnce")
    found = []
    for floor in floors:
        ops.pattern("Plain", 1, 1)
        ops.load(floor, 1.0, 0.0)
        assert ops.analyze(1) == 0
        found.append([ops.nodeDisp(each, 1) for each in floors])
        ops.remove("loadPattern", 1)
    ops.wipe()
    return np.array(found)
