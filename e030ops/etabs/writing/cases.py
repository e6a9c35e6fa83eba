"""The masses, the spectrum and the cases of E.030."""

from __future__ import annotations

import itertools
from collections.abc import Mapping
from dataclasses import dataclass

from e030ops.building.layout.structure import Body, Layout
from e030ops.building.units import GRAVITY
from e030ops.etabs.writing.drawing import Drawing
from e030ops.etabs.writing.loads import DEAD, LIVE, ROOF, seismic_shares
from e030ops.etabs.writing.sheet import Value, figure
from e030ops.standards.e030.edition import ECCENTRICITY, Edition
from e030ops.standards.e030.site import Site
from e030ops.text import Text

_DAMPING = 0.05
_LONGEST_PERIOD = 20.0
_PERIOD_STEP = 1.04
"""A straight line between periods in this ratio is within 0.12 % of a branch that falls as 1 / T²."""
_ACTIVE = {None: "UX UY UZ RX RY RZ", "x": "UX UZ RY", "y": "UY UZ RX"}


@dataclass(frozen=True)
class Shaking:
    """Along `axis`, X or Y. `coefficient` is the static V / P, `scale` brings the spectral shear up to its minimum,
    and `multiplier` makes displacements inelastic."""

    axis: str
    R: float
    coefficient: float
    k: float
    scale: float
    multiplier: float


@dataclass(frozen=True)
class Earthquake:
    """What the check found. A plane frame has one of `directions`."""

    edition: Edition
    site: Site
    directions: tuple[Shaking, ...]
    periods: tuple[float, ...]


def has_given_masses(layout: Layout) -> bool:
    given = ((own.weight, own.centre, own.gyration_radius) for own in (level.storey for level in layout.levels))
    return any(value is not None for value in itertools.chain(*given))


def write_gravity(drawing: Drawing, diaphragms: Mapping[Body, str]) -> None:
    """The patterns, their cases, the analysis options and the mass source."""
    sheet, modelling = drawing.sheet, drawing.layout.modelling
    shares = seismic_shares(drawing.layout, drawing.building.file.seismic.category)
    for pattern in shares:
        kind = pattern if pattern in (DEAD, ROOF) else "Live"
        sheet.add("LOAD PATTERNS", "LOADPATTERN", pattern, TYPE=kind, SELFWEIGHT=int(pattern == DEAD))
        _static_case(drawing, pattern)
    title = "ANALYSIS OPTIONS"
    sheet.add(title, "ACTIVEDOF", _ACTIVE[modelling.plane])
    sheet.add(
        title, "PDELTA", METHOD="ITERATIVE" if modelling.p_delta else "NONE", TOL=1e-4 if modelling.p_delta else None
    )
    for pattern, share in shares.items() if modelling.p_delta else ():
        sheet.add(title, "PDELTA", LOAD=pattern, FACTOR=shares[LIVE] if pattern == ROOF else share)
    size = modelling.slab_mesh or 1.0
    sheet.add(title, "AUTOMESHOPTIONS", MESHTYPE="GENERAL", FLOORMESHMAXSIZE=size, WALLMESHMAXSIZE=0.5)
    is_given = has_given_masses(drawing.layout)
    sheet.add(
        "MASS SOURCE",
        "MASSSOURCE",
        "E030",
        INCLUDEELEMENTS="No",
        INCLUDEADDEDMASS="Yes" if is_given else "No",
        INCLUDELOADS="No" if is_given else "Yes",
        INCLUDEMOVE="No",
        INCLUDELATERALMASS="Yes",
        INCLUDEVERTICALMASS="No",
        LUMPATSTORIES="Yes",
        ISDEFAULT="Yes",
    )
    if is_given:
        _joint_masses(drawing, diaphragms)
        return
    for pattern, share in shares.items():
        sheet.add("MASS SOURCE", "MASSSOURCELOAD", "E030", pattern, share)


def _joint_masses(drawing: Drawing, diaphragms: Mapping[Body, str]) -> None:
    unit = GRAVITY * drawing.sheet.force
    for body in (body for body in drawing.layout.bodies if body.weight):
        if body.is_rigid:
            spot = drawing.at(body.centre, body.level)
            drawing.assign(spot, DIAPH=diaphragms[body], MASSRZ=body.polar_weight / unit, USERJOINT="Yes")
        else:
            spot = drawing.spot(drawing.hosts.get(body.joints[0], body.joints[0]))
            drawing.assign(spot, USERJOINT="Yes")
        drawing.add_mass(spot, body.weight / unit)
    drawing.sheet.note(
        Text("Some storeys give their own mass, so every mass is on a joint and none follows the loads.")
    )
    if drawing.layout.modelling.slabs == "shell":
        drawing.sheet.note(Text("The diaphragms are rigid, so that each can take its mass at one joint."))


def _static_case(drawing: Drawing, pattern: str) -> None:
    drawing.sheet.add("LOAD CASES", "LOADCASE", pattern, TYPE="Linear Static", INITCOND="PRESET")
    drawing.sheet.add("LOAD CASES", "LOADCASE", pattern, LOADPAT=pattern, SF=1)


def write_earthquake(drawing: Drawing, quake: Earthquake) -> None:
    sheet, layout, seismic = drawing.sheet, drawing.layout, drawing.building.file.seismic
    sheet.add("LOAD CASES", "LOADCASE", "Modal", TYPE="Modal - Eigen", INITCOND="PRESET")
    options = {"MINMODES": 1, "EIGENSHIFTFREQ": 0, "EIGENCUTOFF": 0, "EIGENTOL": 1e-9}
    sheet.add("LOAD CASES", "LOADCASE", "Modal", MAXMODES=max(12, 3 * len(layout.levels)), **options)
    functions = _spectra(drawing, quake)
    ground = drawing.storeys[drawing.elevations.index(layout.ground)]
    for own in quake.directions:
        axis, pattern = own.axis, f"Static {own.axis}"
        sheet.add("LOAD PATTERNS", "LOADPATTERN", pattern, TYPE="Seismic", SELFWEIGHT=0)
        sides: dict[str, Value] = {"DIR": f"{axis} {axis}+ECC {axis}-ECC", "ECC": ECCENTRICITY}
        levels = {"TOPSTORY": drawing.storeys[-1], "BOTTOMSTORY": ground}
        forces = {"SHEARCOEFF": own.coefficient, "HEIGHTEXPONENT": own.k}
        sheet.add("LOAD PATTERNS", "SEISMIC", pattern, "User Coefficient", **sides, **levels, **forces)
        _static_case(drawing, pattern)
    for own, is_scaled in itertools.product(quake.directions, (False, True)):
        case = f"{'Design' if is_scaled else 'Spectral'} {own.axis}"
        sheet.add("LOAD CASES", "LOADCASE", case, TYPE="Response Spectrum", MODALCASE="Modal")
        for each in sorted(quake.directions, key=lambda each: each is not own):
            # Displacements take the other direction with this one's R, and forces with its own.
            acting = each if is_scaled else own
            if share := 1.0 if each is own else quake.edition.orthogonal_share:
                factor, along = GRAVITY * share * (each.scale if is_scaled else 1.0), f"U{' XY'.index(each.axis)}"
                sheet.add("LOAD CASES", "LOADCASE", case, ACCEL=along, FUNC=functions[acting.axis], SF=factor)
        sheet.add("LOAD CASES", "LOADCASE", case, MODALDAMPTYPE="Constant", CONSTDAMP=_DAMPING)
        sheet.add("LOAD CASES", "LOADCASE", case, ECCENRATIOTYPICAL=ECCENTRICITY)
    if quake.edition.orthogonal_share and len(quake.directions) > 1:
        sheet.note(Text("Each static case acts along one axis. Add 30 % of the other in a combination."))
    if quake.edition.also_without_infill and any(panel.diagonals for panel in layout.infills):
        sheet.note(Text("E.030 also asks for the building without its infill. For that one, delete the struts."))
    if seismic.accidental_torsion == "masses":
        sheet.note(Text("ETABS adds accidental torsion as a torque. To compare, set accidental_torsion: static."))
    if seismic.combination != "cqc":
        sheet.note(Text("ETABS combines the modes by CQC. To compare, set combination: cqc."))
    if seismic.vs30 is not None:
        sheet.note(Text("The spectrum's name gives the soil profile and not vs30."))


def _spectra(drawing: Drawing, quake: Earthquake) -> dict[str, str]:
    """In g and divided by R. Their names, by axis, give the site."""
    site, edition = quake.site, quake.edition
    name = f"E030-{edition.year} Z{site.zone} {site.soil} {site.category}"
    differ = len({own.R for own in quake.directions}) > 1
    names = {own.axis: f"{name} {own.axis}" if differ else name for own in quake.directions}
    falling = itertools.takewhile(_LONGEST_PERIOD.__gt__, (site.Tp * _PERIOD_STEP**n for n in itertools.count()))
    periods = sorted(
        {round(t, 4) for t in (0, 0.2 * site.Tp, *falling, min(site.TL, _LONGEST_PERIOD), _LONGEST_PERIOD)}
    )
    for function, R in {names[own.axis]: own.R for own in quake.directions}.items():
        drawing.sheet.add("FUNCTIONS", "FUNCTION", function, FUNCTYPE="SPECTRUM", DAMPRATIO=_DAMPING, SPECTYPE="USER")
        pairs = [f"{figure(period)}  {edition.acceleration(site, period, R):.6G}" for period in periods]
        for start in range(0, len(pairs), 8):
            drawing.sheet.add("FUNCTIONS", "FUNCTION", function, TIMEVAL="  ".join(pairs[start : start + 8]))
    return names
