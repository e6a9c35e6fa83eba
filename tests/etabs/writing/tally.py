"""What ETABS would weigh in a file, from its records alone: every object as drawn, and the loads of the mass source."""

import math
from collections import defaultdict

import numpy as np
import shapely


def keys(records, keyword, names=1):
    """By name, the words that follow each key, over all the records of that name."""
    found = defaultdict(dict)
    for record in records.of(keyword):
        rest = record.words[names:]
        found[record.words[:names] if names > 1 else record.words[0]].update(zip(rest[::2], rest[1::2], strict=False))
    return found


def _section_area(records, name, own):
    if own["SHAPE"] == "SD Section":
        corners = [r for r in records.of("SDSECTION") if r.word(0) == name and r.has("POLYCORNER")]
        return shapely.Polygon([(r.number("X"), r.number("Y")) for r in corners]).area
    if own["SHAPE"] == "Concrete Circle":
        return math.pi * float(own["D"]) ** 2 / 4
    return float(own["AREA"]) if own["SHAPE"] == "General" else float(own["D"]) * float(own["B"])


def _thickness(own):
    solid = float(own.get("WALLTHICKNESS") or own["SLABTHICKNESS"])
    ribs = {"Ribbed": 0.25, "Waffle": 0.4375}.get(own.get("SLABTYPE"), 0)
    return solid + ribs * (float(own.get("OVERALLDEPTH", 0)) - solid)


def mass_weight(records):
    """In the file's units. What goes to the base is left out."""
    if records.of("MASSSOURCE")[0].text("INCLUDEADDEDMASS") == "Yes":
        return 9.80665 * sum(record.number("MASSUXUY", 0) for record in records.of("POINTASSIGN"))
    storeys = [r.word(0) for r in records.of("STORY")][::-1]
    tops = np.cumsum([r.number("HEIGHT", 0) for r in records.of("STORY")][::-1])
    points = {r.word(0): [*map(float, r.words[1:]), 0.0][:3] for r in records.of("POINT")}
    shares = {r.word(1): r.number_at(2) for r in records.of("MASSSOURCELOAD")}
    density = {name: float(own["WEIGHTPERVOLUME"]) for name, own in keys(records, "MATERIAL").items()}

    def place(point, storey, below=0):
        x, y, drop = points[point]
        return np.array([x, y, tops[storeys.index(storey) - int(below)] - drop])

    def loads(keyword):
        found = defaultdict(float)
        for r in records.of(keyword):
            value = r.number("FVAL", 0) + r.number("FSTART", 0) * (r.number("RDEND", 0) - r.number("RDSTART", 0))
            found[r.words[:2]] += shares[r.text("LC")] * (value - r.number("FZ", 0))
        return found

    total, on_lines, on_areas = sum(loads("POINTLOAD").values()), loads("LINELOAD"), loads("AREALOAD")
    lines, sections = {r.word(0): r.words[1:] for r in records.of("LINE")}, keys(records, "FRAMESECTION")
    for (label, storey), own in keys(records, "LINEASSIGN", 2).items():
        _, i, j, below = lines[label]
        ends = np.array([place(i, storey, below), place(j, storey)])
        ends[:, :2] += [[float(own.get(f"OFFSET{axis}{end}", 0)) for axis in "XY"] for end in "IJ"]
        weight = (length := math.dist(*ends)) * on_lines[label, storey]
        if section := sections.get(own["SECTION"]):
            if own.get("SELFWEIGHTOPTION") == "Clear Length":
                length -= float(own["LENGTHOFFI"]) + float(own["LENGTHOFFJ"])
            area = _section_area(records, own["SECTION"], section) * float(section.get("WMOD", 1))
            area *= float(own.get("PROPMODW", 1))
            weight += length * area * density[section["MATERIAL"]]
        total += weight * np.minimum(ends[:, 2] / tops[1], 1).mean()
    areas, shells, drawn = {r.word(0): r.words[1:] for r in records.of("AREA")}, keys(records, "SHELLPROP"), {}
    assigns = keys(records, "AREAASSIGN", 2)
    for label, storey in assigns:
        count, words = int(areas[label][1]), areas[label][2:]
        drawn[label, storey] = np.array([place(words[k], storey, words[count + k]) for k in range(count)])
    for name, own in assigns.items():
        if "OPENING" in own:
            continue
        corners, shell = drawn[name], shells[own["SECTION"]]
        area = np.linalg.norm(np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0)) / 2
        if shell["PROPTYPE"] == "Slab":
            holes = [shapely.Polygon(drawn[n][:, :2]) for n in assigns if "OPENING" in assigns[n] and n[1] == name[1]]
            plan = shapely.Polygon(corners[:, :2])
            area *= plan.difference(shapely.union_all(holes)).area / plan.area
        factor = float(shell.get("WMOD", 1)) * float(own.get("PROPMODW", 1))
        pressure = factor * _thickness(shell) * density[shell["MATERIAL"]] + on_areas[name]
        # Each part of a wall goes to the nearer level.
        low, high = corners[:, 2].min(), corners[:, 2].max()
        total += area * pressure * (0.5 if low == 0 and high >= tops[1] else low + high > tops[1])
    return total
