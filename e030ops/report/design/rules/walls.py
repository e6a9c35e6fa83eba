"""The rules of concrete walls, with those of their lintels."""

from e030ops.report.design.rules import lintels
from e030ops.report.design.rules.rule import Rule
from e030ops.text import Text

_COLUMN_TIES = Text("Change the ties of the column at the wall's end, or leave them out to have them designed.")
_AT_A_JOINT = Text(
    "The wall needs more bars where a beam or column meets it: under_beams, or ends at its tip. If no more fit, "
    "thicken it, or give it a larger column there."
)

_UNCONFINED = Text(
    "Use a stronger concrete, lengthen this wall, give its free end a flange or a column of 0.15 m or more, or add "
    "walls that take some of its load."
)

RULES = {
    **lintels.RULES,
    "welded_mesh": Rule(
        Text("height above the ground from which welded mesh is allowed"),
        minimum=True,
        remedy=Text("Give the lowest third of the building a section with bars in place of the mesh."),
    ),
    "neutral_axis": Rule(Text("depth of the neutral axis in a wall too thin to confine"), remedy=_UNCONFINED),
    "thin_boundary": Rule(Text("thickness of an end that must be confined"), minimum=True, remedy=_UNCONFINED),
    "opening_bars": Rule(Text("bars round an opening"), minimum=True),
    "sliding": Rule(Text("sliding shear"), strength=True),
    "cracking_moment": Rule(Text("strength above the cracking moment")),
    "horizontal_steel": Rule(Text("minimum horizontal steel"), minimum=True),
    "vertical_steel": Rule(Text("minimum vertical steel"), minimum=True),
    "curtains": Rule(Text("two curtains"), minimum=True),
    "boundary_length": Rule(Text("length of the confined boundary"), minimum=True),
    "flange_confinement": Rule(Text("confined length of a flange"), minimum=True),
    "web_anchorage": Rule(Text("hook of the horizontal bars in the confined boundary"), minimum=True),
    "untied_steel": Rule(Text("end steel without ties")),
    "end_ties": Rule(
        Text("tied length of an end with concentrated bars"), minimum=True, remedy=Text("Give the wall's ends ties.")
    ),
    "untied_web": Rule(
        Text("vertical web steel without ties"),
        remedy=Text("Move the steel into longer tied ends, or thicken the wall."),
    ),
    "boundary_column_ties": Rule(Text("tie spacing of a boundary column"), remedy=_COLUMN_TIES),
    "boundary_column_legs": Rule(Text("spacing of a boundary column's tie legs"), remedy=_COLUMN_TIES),
    "strip_under_beam": Rule(Text("bending out of plane at a beam or column"), strength=True, remedy=_AT_A_JOINT),
    "strip_axial": Rule(Text("axial force at a beam or column"), strength=True, remedy=_AT_A_JOINT),
    "wall_bearing": Rule(Text("axial strength of a slender wall"), strength=True),
    "slender_wall": Rule(Text("bending out of plane of a slender wall"), strength=True),
    "basement_thickness": Rule(Text("least thickness of a basement's outer wall"), minimum=True),
    "soil_cover": Rule(Text("least cover against soil"), minimum=True, remedy=Text("Increase the cover.")),
}
