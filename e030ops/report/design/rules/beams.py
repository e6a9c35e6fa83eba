"""The rules of beams."""

from e030ops.report.design.rules.rule import Rule
from e030ops.text import Text

_SIDE_BARS = Text("Give more side bars with the key side, or leave out all the bars to have them designed.")
_STIFFEN = Text("Deepen the beam, or give it more top and bottom steel.")

RULES = {
    "hogging": Rule(Text("hogging moment"), strength=True),
    "sagging": Rule(Text("sagging moment"), strength=True),
    "span_to_depth": Rule(Text("clear span over depth"), minimum=True),
    "compression_steel": Rule(Text("compression steel"), minimum=True),
    "compression_ties": Rule(Text("spacing of ties round compression bars")),
    "sagging_at_face": Rule(Text("sagging strength at the face"), minimum=True),
    "span_strength": Rule(Text("least strength along the span"), minimum=True),
    "bars_through_joint": Rule(Text("bar size through the joint"), minimum=True),
    "first_hoop": Rule(Text("distance to the first hoop")),
    "clear_gap": Rule(Text("clear gap between a beam's bars"), minimum=True),
    "bars_in_tip": Rule(
        Text("depth of the tip for its bars"), minimum=True, remedy=Text("Deepen the tip, or use fewer layers of bars.")
    ),
    "bars_into_support": Rule(Text("bottom steel that enters the support"), minimum=True),
    "integrity_steel": Rule(Text("continuous top steel of an edge beam"), minimum=True),
    "integrity_bars": Rule(Text("continuous bars of an edge beam"), minimum=True),
    "beam_compression": Rule(
        Text("axial compression in a beam"),
        remedy=Text("Under this force it must be designed as a column. Enlarge it, or let a slab take the force."),
    ),
    "lateral_support": Rule(
        Text("distance between lateral supports"), remedy=Text("Widen the beam, or brace it with another.")
    ),
    "beam_overhang": Rule(
        Text("width of the beam against its support"),
        remedy=Text("Make the beam narrower or deeper, centre it on its support, or widen the support."),
    ),
    "hook_in_column": Rule(
        Text("anchorage of bars that end in a column"),
        minimum=True,
        remedy=Text("Lengthen the column along the beam, or use a stronger concrete, or smaller bars if they suffice."),
    ),
    "hook_in_wall": Rule(
        Text("anchorage of bars that end in a wall"),
        minimum=True,
        remedy=Text(
            "Thicken a wall across the beam, or lengthen one in line with it. Or give it a column under the beam, or "
            "use smaller bars if they suffice."
        ),
    ),
    "hook_in_beam": Rule(
        Text("anchorage of bars that end in another beam"),
        minimum=True,
        remedy=Text(
            "Widen the beam that carries it, use smaller bars, or lower modelling.beam_torsion so that it hogs less."
        ),
    ),
    "hangers": Rule(
        Text("hangers under a carried beam"),
        strength=True,
        minimum=True,
        remedy=Text("Give more stirrups with the key hangers, or leave out all the bars to have them designed."),
    ),
    "torsion_section": Rule(
        Text("stress of shear with torsion"),
        strength=True,
        remedy=Text("Widen the beam, or take the torque off it with a span behind the beam that twists it."),
    ),
    "torsion_shed": Rule(
        Text("torque that the section can keep"),
        remedy=Text("The beams beside it are designed for the rest, but it may crack. Widen it if that matters."),
    ),
    "torsion_hoops": Rule(Text("hoop leg for shear with torsion"), strength=True, minimum=True),
    "torsion_bars": Rule(Text("steel for bending with torsion"), strength=True, minimum=True),
    "torsion_hoop_spacing": Rule(Text("hoop spacing for torsion")),
    "torsion_bar_size": Rule(Text("bar size for torsion"), minimum=True),
    "torsion_bar_spacing": Rule(Text("spacing of top and bottom bars for torsion")),
    "torsion_side_bars": Rule(Text("spacing of side bars for torsion"), remedy=_SIDE_BARS),
    "skin_bars": Rule(Text("spacing of side bars against cracks"), remedy=_SIDE_BARS),
    "deep_ties": Rule(Text("vertical web steel of a deep beam"), minimum=True),
    "deep_tie_spacing": Rule(Text("tie spacing in a deep beam")),
    "deep_side_steel": Rule(Text("horizontal web steel of a deep beam"), minimum=True, remedy=_SIDE_BARS),
    "deep_side_spacing": Rule(Text("spacing of side bars in a deep beam"), remedy=_SIDE_BARS),
    "coupling_width": Rule(
        Text("least width of a coupling beam"),
        minimum=True,
        remedy=Text("Widen the beam. E.060 accepts less only with an analysis of its lateral stability."),
    ),
    "diagonal_bars": Rule(Text("diagonal bars"), strength=True),
    "diagonal_count": Rule(Text("number of bars in each diagonal"), minimum=True),
    "diagonal_ties": Rule(
        Text("spacing of ties round each diagonal"), remedy=Text("Give closer ties with the key diagonal_ties.")
    ),
    "diagonal_anchorage": Rule(
        Text("anchorage of the diagonals in the walls"),
        minimum=True,
        remedy=Text("Lengthen the walls, or use smaller diagonal bars if they suffice."),
    ),
    "coupling_ties": Rule(Text("vertical web steel of a coupling beam"), minimum=True),
    "coupling_tie_spacing": Rule(Text("tie spacing in a coupling beam")),
    "coupling_side_steel": Rule(Text("horizontal web steel of a coupling beam"), minimum=True, remedy=_SIDE_BARS),
    "coupling_side_spacing": Rule(Text("spacing of side bars in a coupling beam"), remedy=_SIDE_BARS),
    "sideways_bending": Rule(Text("sideways bending of beams that no level slab holds")),
    "kinked_bars": Rule(Text("bars that must cross, and not bend, inside a ridge or another change of slope")),
    "floor_thrusts": Rule(Text("the thrust of sloping beams and leaning columns on the floors that hold them")),
    "bare_supports": Rule(Text("anchorage and bearing of beams that end on a support above the base")),
    "walls_under_low_beams": Rule(Text("walls and their columns where a beam between levels bears on them")),
    "pin_details": Rule(Text("bearing and shear friction at a pin that has no support under it")),
    "beam_cracks": Rule(Text("crack parameter Z of a beam")),
    "beam_live_deflection": Rule(Text("beam's deflection under live load"), remedy=_STIFFEN),
    "beam_deflection": Rule(Text("beam's long-term deflection"), remedy=_STIFFEN),
    "beam_partitions": Rule(Text("beam's long-term deflection under partitions"), remedy=_STIFFEN),
    "beam_if_partitions": Rule(
        Text("beam's long-term deflection, if it carries partitions"),
        remedy=Text("If it does, deepen the beam. Say whether it does with the key partitions of its slabs."),
    ),
}
