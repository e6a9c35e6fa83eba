"""Materials and sections, each written when it is first used."""

from __future__ import annotations

from e030ops.building.profiles import (
    BeamProfile,
    ColumnProfile,
    ConcreteProfile,
    InfillProfile,
    MasonryProfile,
    SlabProfile,
    WallProfile,
)
from e030ops.building.reinforcement import beam_bars
from e030ops.building.schema.materials import Concrete, Masonry, Steel
from e030ops.building.schema.sections import General
from e030ops.building.units import KGF_CM2, TONF
from e030ops.etabs.writing.drawing import DIGITS, Drawing
from e030ops.etabs.writing.sheet import Value, unless_one
from e030ops.standards.e060.slabs import RIB_SPACING, RIB_WIDTH, TOPPING
from e030ops.text import Text

_STEEL_WEIGHT = 7.85 * TONF
_COVER_TO_BARS = 0.02
"""From a beam's clear cover to the centre of bars that are not given."""
_NO_SIZE = 0.001
"""ETABS draws a general section, and so needs a size for it."""


def material(drawing: Drawing, own: Concrete | Steel | Masonry) -> str:
    sheet, force = drawing.sheet, drawing.sheet.force
    given = next((name for name, each in drawing.building.file.materials.items() if each is own), None)
    wanted = given or (f"fy{own.fy / KGF_CM2:.0f}" if isinstance(own, Steel) else own.type)
    name, is_new = sheet.name("material", wanted if given else (wanted,), wanted)
    if not is_new:
        return name
    if isinstance(own, Steel):
        kind, weight, elastic = "Rebar", _STEEL_WEIGHT, dict[str, Value](SYMTYPE="Uniaxial", E=own.E / force)
        strengths = {"FY": own.fy, "FU": own.ultimate_strength, "FYE": own.fy, "FUE": own.ultimate_strength}
    else:
        kind, weight = own.type.title(), own.unit_weight
        elastic = {"SYMTYPE": "Isotropic", "E": own.modulus / force, "U": own.modulus / own.shear_modulus / 2 - 1}
        strengths = {"FC": own.fc} if isinstance(own, Concrete) else {"FM": own.fm}
    title = "MATERIAL PROPERTIES"
    sheet.add(title, "MATERIAL", name, TYPE=kind, WEIGHTPERVOLUME=weight / force)
    sheet.add(title, "MATERIAL", name, **elastic, A=1e-5)
    sheet.add(title, "MATERIAL", name, **{key: value / force for key, value in strengths.items()})
    return name


def _name(
    drawing: Drawing, kind: str, profile: ConcreteProfile | MasonryProfile | InfillProfile, variant: str = ""
) -> tuple[str, bool]:
    """A section that its storey casts in another concrete is another section."""
    declared = drawing.building.profiles.get(profile.name, profile)
    recast = "" if declared.material is profile.material else material(drawing, profile.material)
    return drawing.sheet.name(
        kind, (profile.name, recast, variant), " ".join(filter(None, (profile.name, recast, variant)))
    )


def _general(given: General, depth: float | None, width: float | None) -> dict[str, Value]:
    shear_area, (along_depth, across) = 5 / 6 * given.area, given.inertia
    size: dict[str, Value] = {"SHAPE": "General", "D": depth or _NO_SIZE, "B": width or _NO_SIZE}
    areas = {"AREA": given.area, "AS2": shear_area, "AS3": shear_area}
    return size | areas | {"I33": along_depth, "I22": across, "TORSION": given.torsion}


def _steels(drawing: Drawing, profile: ConcreteProfile) -> dict[str, Value]:
    return {
        "LONGBARMATERIAL": material(drawing, profile.steel),
        "CONFINEBARMATERIAL": material(drawing, profile.tie_steel),
    }


def column_section(drawing: Drawing, profile: ColumnProfile) -> str:
    """Its depth lies along X."""
    (name, is_new), sheet, spec = _name(drawing, "frame", profile), drawing.sheet, profile.spec
    if not is_new:
        return name
    concrete, shape = material(drawing, profile.concrete), dict[str, Value](SHAPE="SD Section")
    if spec.general:
        shape = _general(spec.general, spec.b or spec.diameter, spec.h or spec.diameter)
    elif spec.diameter:
        shape = {"SHAPE": "Concrete Circle", "D": spec.diameter}
    elif spec.is_rectangle and spec.b and spec.h:
        shape = {"SHAPE": "Concrete Rectangular", "D": spec.b, "B": spec.h}
    else:
        _polygon(drawing, name, concrete, profile)
    sheet.add("FRAME SECTIONS", "FRAMESECTION", name, MATERIAL=concrete, **shape)
    if shape["SHAPE"] in ("Concrete Circle", "Concrete Rectangular"):
        keys = _steels(drawing, profile) | _column_bars(drawing, profile)
        sheet.add("CONCRETE SECTIONS", "CONCRETESECTION", name, **keys)
    elif spec.bars:
        sheet.note(Text("The bars of column section {name} are not written.", name=name))
    return name


def _polygon(drawing: Drawing, name: str, concrete: str, profile: ColumnProfile) -> None:
    def add(**keys: Value) -> None:
        drawing.sheet.add("SECTION DESIGNER SECTIONS", "SDSECTION", name, **keys)

    corners = profile.outline.exterior.coords[:-1]
    add(TYPE="FRAME", DESIGNTYPE="CONCRETE", DESIGNCHECK="DESIGN", BASEMATERIAL=concrete, NUMSHAPES=1, ANGLE=0)
    add(SHAPE=1, MATERIAL=concrete, SHAPETYPE="POLYGON", NUMCORNERPTS=len(corners))
    for number, (x, y) in enumerate(corners, start=1):
        add(SHAPE=1, POLYCORNER=number, X=round(x, DIGITS), Y=round(y, DIGITS))
    drawing.sheet.note(Text("Section {name} is a polygon. Check in ETABS which way it faces.", name=name))


def _column_bars(drawing: Drawing, profile: ColumnProfile) -> dict[str, Value]:
    """ETABS has one size at the corners and one between them, on faces that are alike in pairs."""
    spec, bars = profile.spec, profile.bars
    pattern, areas = "C-8" if spec.diameter else "R-3-3", {"LONGBARAREA": 0.0}
    is_given = bool(bars)
    if bars:
        top, right = max(bar.y for bar in bars), max(bar.x for bar in bars)
        faces = sum(top - bar.y < 1e-6 for bar in bars), sum(right - bar.x < 1e-6 for bar in bars)
        corners = [] if spec.diameter else [bar.size.area for bar in bars[:4]]
        others = [bar.size.area for bar in bars[len(corners) :]] or corners
        is_given = bool(spec.diameter) or 2 * sum(faces) - 4 == len(bars)
        if not is_given:
            drawing.sheet.note(Text("The bars of column section {name} are not written.", name=profile.name))
        else:
            pattern = f"C-{len(bars)}" if spec.diameter else f"R-{faces[0]}-{faces[1]}"
            areas = {"LONGBARAREA": sum(others) / len(others)}
            if corners and set(corners) != set(others):
                areas["CORNERBARAREA"] = sum(corners) / 4
            if len(set(others)) > 1 or len(set(corners)) > 1:
                drawing.sheet.note(Text("Section {name} has the mean area of its mixed bars.", name=profile.name))
    keys: dict[str, Value] = {"TYPE": "Column", "PATTERN": pattern, "TRANSREINF": "SPIRAL" if spec.spiral else "TIES"}
    keys |= {"DESIGNCHECK": "CHECK" if is_given else "DESIGN", "COVER": spec.cover, **areas}
    keys["CONFINEBARAREA"] = spec.ties.size.area if spec.ties else 0.0
    keys["CONFINEBARSPACING"] = spec.ties.at_ends if spec.ties else 0.15
    if spec.ties and spec.ties.zones:
        drawing.sheet.note(Text("Column ties have the spacing of their ends all along."))
    if not spec.diameter:
        keys["NUMCONFINEBARS2"], keys["NUMCONFINEBARS3"] = spec.legs or (2, 2)
    return keys


def beam_section(drawing: Drawing, profile: BeamProfile) -> str:
    (name, is_new), sheet, spec = _name(drawing, "frame", profile), drawing.sheet, profile.spec
    if not is_new:
        return name
    rectangle: dict[str, Value] = {"SHAPE": "Concrete Rectangular", "D": spec.depth, "B": spec.width}
    shape = _general(spec.general, spec.h, spec.b) if spec.general else rectangle
    sheet.add("FRAME SECTIONS", "FRAMESECTION", name, MATERIAL=material(drawing, profile.concrete), **shape)
    if not spec.general:
        sheet.add("CONCRETE SECTIONS", "CONCRETESECTION", name, **_steels(drawing, profile), **_beam_bars(profile))
    if spec.top or spec.bottom or spec.ties:
        sheet.note(Text("Of a beam's bars, only the areas at the top and bottom of its ends are written."))
    return name


def _beam_bars(profile: BeamProfile) -> dict[str, Value]:
    spec, keys = profile.spec, dict[str, Value](TYPE="Beam")
    for key, side in (("COVERTOP", 1), ("COVERBOTTOM", -1)):
        reaches = [side * bar.y for bar in beam_bars(spec, "start") if side * bar.y > 0]
        keys[key] = round(spec.depth / 2 - max(reaches), DIGITS) if reaches else spec.cover + _COVER_TO_BARS
    for end, letter in enumerate("IJ"):
        keys[f"AT{letter}"], keys[f"AB{letter}"] = (bars[end].area if bars else 0 for bars in (spec.top, spec.bottom))
    return keys


def strut_section(drawing: Drawing, profile: InfillProfile, area: float) -> str:
    """As thick as the panel, and weightless."""
    thickness = profile.spec.thickness
    width = round(area / thickness, 4)
    name, is_new = _name(drawing, "frame", profile, f"w{100 * width:g}")
    if is_new:
        title, masonry = "FRAME SECTIONS", material(drawing, profile.material)
        drawing.sheet.add(
            title, "FRAMESECTION", name, MATERIAL=masonry, SHAPE="Concrete Rectangular", D=width, B=thickness
        )
        drawing.sheet.add(title, "FRAMESECTION", name, MMOD=0, WMOD=0)
    return name


def wall_section(drawing: Drawing, profile: WallProfile | MasonryProfile) -> str:
    name, is_new = _name(drawing, "shell", profile)
    if is_new:
        keys = {"PROPTYPE": "Wall", "MATERIAL": material(drawing, profile.material), "MODELINGTYPE": "ShellThin"}
        drawing.sheet.add("WALL PROPERTIES", "SHELLPROP", name, **keys, WALLTHICKNESS=profile.spec.thickness)
        if isinstance(profile, MasonryProfile):
            drawing.sheet.note(
                Text("Masonry has no v'm in ETABS, and the level tie beams over its walls are not written.")
            )
        elif profile.spec.vertical or profile.spec.horizontal or profile.spec.ends:
            drawing.sheet.note(Text("The bars of walls are not written."))
    return name


def slab_section(drawing: Drawing, profile: SlabProfile, is_one_way: bool) -> tuple[str, float]:
    """With what it weighs in ETABS, per area. That is its concrete, and never more than the slab's own weight."""
    depth, variant = profile.spec.thickness, ""
    shape: dict[str, Value] = {"SLABTYPE": "Slab", "SLABTHICKNESS": depth}
    if profile.spec.type == "ribbed_slab" and depth >= 2 * TOPPING:
        shape = {"SLABTYPE": "Ribbed" if is_one_way else "Waffle", "OVERALLDEPTH": depth, "SLABTHICKNESS": TOPPING}
        shape |= dict.fromkeys(("SLABRIBWIDTHTOP", "SLABRIBWIDTHBOTTOM"), RIB_WIDTH)
        one_way = {"SLABRIBSPACING": RIB_SPACING, "SLABRIBPARALLELTOAXIS": 1}
        shape |= one_way if is_one_way else dict.fromkeys(("SLABRIBSPACING1", "SLABRIBSPACING2"), RIB_SPACING)
        hollow = (1 - RIB_WIDTH / RIB_SPACING) ** (1 if is_one_way else 2)
        depth -= hollow * (depth - TOPPING)
    slabs = (slab for level in drawing.layout.levels for slab in level.slabs if slab.profile.name == profile.name)
    if not is_one_way and any(slab.placement.span != "both" for slab in slabs):
        variant = "2D"
    (name, is_new), concrete = _name(drawing, "shell", profile, variant), depth * profile.concrete.unit_weight
    if is_new:
        is_shell = drawing.layout.modelling.slabs == "shell"
        drawing.sheet.add(
            "SLAB PROPERTIES",
            "SHELLPROP",
            name,
            PROPTYPE="Slab",
            MATERIAL=material(drawing, profile.concrete),
            MODELINGTYPE="ShellThin" if is_shell else "Membrane",
            ONEWAYLOADDIST="Yes" if is_one_way else None,
            **shape,
        )
        if is_shell and (cracking := unless_one(drawing.layout.modelling.stiffness.beam)):
            drawing.sheet.add("SLAB PROPERTIES", "SHELLPROP", name, M11MOD=cracking, M22MOD=cracking, M12MOD=cracking)
        if concrete > profile.weight and (factor := unless_one(profile.weight / concrete)) is not None:
            drawing.sheet.add("SLAB PROPERTIES", "SHELLPROP", name, MMOD=factor, WMOD=factor)
    return name, min(concrete, profile.weight)
