"""The names of E.030's rules."""

from __future__ import annotations

from e030ops.analysis.e030.check import Check
from e030ops.report.content.words import term
from e030ops.text import Text

SYSTEMS = {
    "frame": Text("Frame"),
    "dual": Text("Dual"),
    "walls": Text("Walls"),
    "limited_ductility_walls": Text("Limited-ductility walls"),
    "masonry": Text("Masonry"),
}
RULES = {
    "infill_crushing": Text("infill crushing"),
    "infill_tension": Text("infill diagonal tension"),
    "infill_sliding": Text("infill sliding"),
    "infill_drift": Text("drift with infill"),
    "masonry_drift": Text("drift with masonry walls"),
    "masonry_density": Text("wall density"),
    "masonry_cracking": Text("masonry cracking"),
    "masonry_storey_strength": Text("masonry storey strength"),
    "masonry_axial_stress": Text("masonry axial stress"),
    "masonry_thickness": Text("masonry thickness"),
    "masonry_confinement": Text("confining columns"),
    "masonry_column_spacing": Text("spacing of confining columns"),
    "masonry_continuity": Text("continuity of masonry walls"),
    "masonry_wall_length": Text("least length of masonry walls"),
    "masonry_walls_to_confine": Text("walls that must be confined"),
    "masonry_bearing": Text("bearing on masonry"),
    "masonry_out_of_plane": Text("masonry walls out of their plane"),
    "masonry_storeys": Text("storeys of confined masonry"),
    "masonry_height": Text("height of confined masonry"),
    "masonry_floors": Text("slabs on masonry walls"),
    "masonry_diaphragm": Text("proportions of a rigid floor"),
    "masonry_sills": Text("masonry round openings"),
    "infill_openings": Text("infill with openings"),
    "infill_out_of_plane": Text("infill out of its plane"),
    "drift": Text("drift"),
    "support_springs": Text("springs at the supports"),
    "stepped_supports": Text("stepped supports"),
    "slope_pressure": Text("soil pressure and stability of the slope"),
    "across_plane": Text("the direction across the frame's plane"),
    "history_across_plane": Text("the second component of the records, and torsion"),
    "skew_drift": Text("drift along skew axes"),
    "modes": Text("number of modes"),
    "edition": Text("edition"),
    "zone": Text("zone"),
    "soil": Text("soil"),
    "site_period": Text("site period"),
    "system": Text("structural system"),
    "permitted_system": Text("permitted system"),
    "thin_walls": Text("limited-ductility walls"),
    "soft_storey": Text("soft storey"),
    "extreme_soft_storey": Text("extreme soft storey"),
    "weak_storey": Text("weak storey"),
    "extreme_weak_storey": Text("extreme weak storey"),
    "mass": Text("mass irregularity"),
    "vertical_geometry": Text("vertical geometry"),
    "discontinuity": Text("discontinuity"),
    "extreme_discontinuity": Text("extreme discontinuity"),
    "torsion": Text("torsion"),
    "extreme_torsion": Text("extreme torsion"),
    "reentrant_corner": Text("re-entrant corner"),
    "diaphragm": Text("diaphragm discontinuity"),
    "non_parallel": Text("non-parallel systems"),
    "reduction": Text("irregularity factors"),
    "permitted_irregularity": Text("restrictions on irregularity"),
    "transfer": Text("transfer structure"),
    "model": Text("analysis model"),
    "sloping_slabs": Text("sloping slabs as diaphragms"),
    "wall_openings": Text("stiffness of a wall with openings"),
    "short_column": Text("short column"),
    "stair_bracing": Text("bracing of storeys by stairs"),
    "tank_sloshing": Text("sloshing in tanks"),
    "dominant_mode": Text("dominant mode"),
    "static_method": Text("static method"),
    "minimum_shear": Text("minimum base shear"),
    "redundancy": Text("redundancy"),
    "overturning": Text("overturning"),
    "stability": Text("stability index"),
    "footing_ties": Text("ties between footings"),
    "setback": Text("setback from the property line"),
    "separation": Text("seismic joint"),
    "period": Text("fundamental period"),
    "p_delta": Text("second-order effects"),
    "accidental_torsion": Text("accidental eccentricity"),
    "flexible_floors": Text("levels without a diaphragm"),
    "inverted_pendulum": Text("inverted pendulum"),
    "light_roof": Text("light roof"),
    "existing": Text("condition of the existing building"),
    "isolation": Text("base isolation"),
    "general_section": Text("sections given without a shape"),
    "derived_overturning": Text("overturning with the derived values"),
    "history_records": Text("number of records"),
    "history_selection": Text("choice of the records"),
    "history_scaling": Text("scaling of the records"),
    "history_damping": Text("damping of the histories"),
    "history_model": Text("model of the histories"),
    "history_given": Text("given values in the histories"),
    "history_drift": Text("time-history drift"),
    "history_deformation": Text("member deformation"),
    "history_strength": Text("strength with R = 2"),
    "history_cyclic_decay": Text("decay of strength with cycles"),
    "history_shell_slabs": Text("shell slabs in the histories"),
    "history_without_infill": Text("histories without the infill"),
    "given_zone": Text("given zone"),
    "given_soil": Text("given soil"),
    "given_system": Text("given system"),
    "given_factors": Text("given Ia or Ip"),
    "given_period": Text("chosen period"),
    "given_combination": Text("chosen modal combination"),
    "given_weight": Text("given weight"),
    "given_mass": Text("given distribution of mass"),
    "given_stiffness": Text("given stiffness"),
    "given_storeys": Text("given basement or rooftop"),
}
MASONRY_DRIFTS = ("infill_drift", "masonry_drift")
ELEMENTS = {
    "falling": Text("Elements that can fall outside"),
    "partition": Text("Inner walls and partitions"),
    "rooftop": Text("Rooftop tanks, rooms and parapets"),
    "equipment": Text("Rigid equipment"),
}


def irregularity_names(check: Check) -> list[Text]:
    return [term(RULES, kind).name for kind in dict.fromkeys(measure.kind for measure in check.irregularities)]


def none_found(check: Check) -> Text:
    return Text("No irregularity was found.") if len(check.axes) == 2 else Text("No irregularity in height was found.")


def messages(check: Check, *rules: str) -> list[Text]:
    """What the check said about these rules, each once, with its directions."""
    said: dict[Text, list[str]] = {}
    for finding in (f for f in check.findings if f.rule in rules):
        said.setdefault(finding.message, []).extend([finding.direction.upper()] if finding.direction else [])
    return [Text("{axis}: {message}", axis=axes, message=text) if axes else text for text, axes in said.items()]
