"""The rules of the building as a whole, and what the checks of its members leave out."""

from e030ops.report.design.rules.rule import Rule
from e030ops.text import Text

_RAISE = Text("Give the live load of its use.")
RULES = {
    "floor_live_load": Rule(Text("least live load of a floor"), minimum=True, remedy=_RAISE),
    "roof_live_load": Rule(Text("least live load of a roof"), minimum=True, remedy=_RAISE),
    "live_load": Rule(Text("live load of levels that do not have it on a slab")),
    "derived_forces": Rule(
        Text("its ratio with the derived values in place of those given"),
        remedy=Text("The file gives values that lower the earthquake. Remove them, and design again."),
    ),
    "across_plane": Rule(Text("earthquake and slenderness of columns across the frame's plane, and torsion")),
    "shell_slabs": Rule(
        Text(
            "bars in beams or slabs for the earthquake moment that shell slabs take beside beams (columns are checked "
            "for it), and tension in those beams"
        )
    ),
    "general_beams": Rule(Text("beams whose properties are given outright")),
    "general_columns": Rule(Text("columns whose properties are given outright")),
    "thick_covers": Rule(Text("second layer of ties in thick covers")),
    "shaped_columns": Rule(Text("layout of the ties in L, T and polygonal columns")),
    "beams_outside_floors": Rule(Text("tension and sideways bending of beams with no slab")),
    "wide_beams": Rule(Text("confinement of beam bars that pass outside their column")),
    "thin_coupling_beams": Rule(Text("lateral stability of thin coupling beams")),
    "partitions_on_beams": Rule(Text("deflection of beams past L/480, if they carry partitions")),
    "partitions_on_slabs": Rule(Text("deflection of slabs past L/480, if they carry partitions")),
}
