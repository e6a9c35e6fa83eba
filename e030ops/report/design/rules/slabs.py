"""The rules of slabs."""

from e030ops.report.design.rules.rule import Rule
from e030ops.text import Text

_AGAINST_PUNCHING = Text("Thicken the slab, enlarge the support, or add a drop panel or beams.")
_DEEP_BEAMS = Text("Use beams deeper than the slab.")

RULES = {
    "slab_flexure": Rule(Text("slab flexure")),
    "slab_shear": Rule(Text("slab shear")),
    "slab_steel": Rule(Text("largest slab steel")),
    "slab_live_deflection": Rule(Text("deflection under live load")),
    "slab_deflection": Rule(Text("long-term deflection")),
    "slab_partitions": Rule(
        Text("deflection under partitions"),
        remedy=Text("Make it thicker, shorten its span, or give the partitions joints that let it move."),
    ),
    "slab_cracking": Rule(Text("crack control of the slab")),
    "slab_thickness": Rule(Text("least thickness of a diaphragm"), minimum=True),
    "rib_depth": Rule(Text("depth of the ribs"), remedy=Text("Use a shallower slab on more beams, or a solid one.")),
    "slab_punching": Rule(Text("punching of the slab"), remedy=_AGAINST_PUNCHING),
    "slab_moment_transfer": Rule(Text("punching stress with the unbalanced moment"), remedy=_AGAINST_PUNCHING),
    "solid_zone_shear": Rule(Text("shear in the ribs round the solid zone")),
    "flat_storeys": Rule(Text("number of storeys"), remedy=_DEEP_BEAMS),
    "flat_height": Rule(Text("height of the building"), remedy=_DEEP_BEAMS),
    "flat_wall_share": Rule(
        Text("walls' share of the storey's shear"),
        minimum=True,
        remedy=Text("Add walls along this axis, or use beams deeper than the slab."),
    ),
    "flat_drift": Rule(
        Text("drift of a flat floor"), remedy=Text("Add walls along this axis, or use beams deeper than the slab.")
    ),
    "flat_edge_beams": Rule(
        Text("deep beams all round the edge"),
        remedy=Text("Join every column of the perimeter with beams deeper than the slab."),
    ),
    "slab_support": Rule(
        Text("a part has no support, or overhangs with no span behind it"),
        remedy=Text("Add a beam or a wall, or change the direction of its span."),
    ),
    "topping_flexure": Rule(
        Text("bending of the topping across the ribs"),
        remedy=Text("Put a beam under the load, or use a two-way or a solid slab."),
    ),
    "slab_mesh": Rule(
        Text("number of shells in the plate, which was not solved"),
        remedy=Text("Give a larger modelling.slab_mesh, or divide the building at its joints."),
    ),
    "unsolved_slabs": Rule(Text("slabs whose plate is too large or is a mechanism")),
    "flat_slab_columns": Rule(Text("bending that flat slabs put on their columns")),
}
