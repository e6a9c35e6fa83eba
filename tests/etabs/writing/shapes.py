"""Seeded buildings with openings, masonry, releases, springs, and members off their levels."""

import random

import e030ops
from tests.buildings import bare

LINES = {"A-1:C-1": 8, "C-2:A-2": 8, "A-1:A-2": 4.5, "C-1:C-2": 4.5, "B-1:B-2": 4.5}


def _openings(rng, length):
    found, start = [], rng.choice([0, 0.3, 0.8])
    while rng.random() < 0.7 and start + (width := rng.choice([0.9, 1.2, 2])) <= length:
        sill, height = rng.choice([(0, 2.1), (0.9, 1.2), (1.8, 0.4), (1, 1.55)])
        found.append({"from": round(start, 3), "width": width, "sill": sill, "height": height})
        start += width + rng.choice([0.2, 0.6, 1.5])
    return found


def shaped(seed):
    rng = random.Random(seed)
    storeys, at = rng.randint(1, 3), lambda: rng.choice([*LINES])
    data = bare(
        grid={"x": {"A": 0, "B": 3.5, "C": 8}, "y": {"1": 0, "2": 4.5}},
        storeys=[{"height": 2.8, "repeat": storeys}],
        columns=[{"section": "C", "at": "all"}],
        beams=[{"section": "V", "at": "all"}],
        slabs=[{"section": "L", "at": "all", "dead": 1, "live": 2, "span": rng.choice(["x", "y", "both"])}],
        **{key: [] for key in ("walls", "infills", "supports", "line_loads", "point_loads")},
        modelling={"p_delta": rng.random() < 0.15, "rigid_zone": rng.choice([0, 0.5, 1])},
    )
    data["seismic"]["category"] = rng.choice("BC")
    data["materials"]["brick"] = {"type": "masonry", "fm": 6.5, "vm": 0.8}
    data["sections"] |= {
        "C": {"type": "column", "b": 0.35, "h": 0.45},
        "E": {"type": "column", "shape": rng.choice("LT"), "b": 0.6, "h": 0.5, "thickness": 0.25},
        "O": {"type": "column", "diameter": 0.45},
        "M": {"type": "wall", "thickness": 0.15, "plaster": rng.choice([0, 0.03])},
        "A": {"type": "masonry_wall", "thickness": 0.23, "plaster": rng.choice([0, 0.03])},
        "T": {"type": "infill", "thickness": 0.13} | rng.choice([{}, {}, {"height": 1.5}, {"isolated": True}]),
        "L": {"type": rng.choice(["solid_slab", "ribbed_slab"]), "thickness": 0.2},
    }
    for place, length in LINES.items():
        if section := rng.choice(["M", "A", "T", None, None, None]):
            placement = {"section": section, "at": place, "openings": _openings(rng, length)}
            data["infills" if section == "T" else "walls"].append(placement)
    rafters = [{"section": "V", "points": [[x, 0], [x, 2.25], [x, 4.5]], "rise": [0, 1, 0]} for x in (0, 3.5, 8)]
    for chance, key, placements in [
        (0.3, "columns", [{"section": rng.choice("CEO"), "at": "B-2", "angle": rng.choice([0, 30, 90])}]),
        (0.2, "columns", [{"section": "C", "at": "B-1", "stiffness": 0.7}]),
        (0.3, "beams", [{"section": "V", "at": at(), "releases": rng.choice(["start", "end", "both"])}]),
        (0.2, "beams", [{"section": "V", "at": at(), "drop": rng.choice([1.3, [0, 1.3], [2.8, 0]])}]),
        (0.2, "beams", [{"section": "V", "points": ["C-1", [9.5, 0]], "tip": 0.25}]),
        (0.15 * (not data["walls"] + data["infills"]) * 4, "beams", [own | {"storeys": storeys} for own in rafters]),
        (0.3, "supports", [{"at": "all"} | rng.choice([{"type": "pinned"}, {"springs": {"z": 2e5, "rx": 1e5}}])]),
        (0.3, "slabs", [{"section": "none", "points": [[1, 1], [2, 1], [2, 3], [1, 3]]}]),
        (0.2, "slabs", [{"section": "L", "points": [[5, 1], [7, 1], [7, 3], [5, 3]], "live": 5, "storage": True}]),
        (0.3, "line_loads", [{"points": rng.choice([[[1, 0], [6, 0]], [[4, 2], [7, 3]]]), "dead": 4, "live": 1}]),
        (0.3, "point_loads", [{"points": [rng.choice([[0, 0], [6, 0], [6, 2]])], "dead": 20, "live": 5}]),
    ]:
        if rng.random() < chance:
            data[key] += placements
    return e030ops.load(data)
