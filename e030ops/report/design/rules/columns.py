"""The rules of columns and joints."""

from e030ops.report.design.rules.rule import Rule
from e030ops.text import Text

RULES = {
    "joint_shear": Rule(Text("joint shear"), strength=True),
    "bar_support": Rule(Text("bars held by ties"), minimum=True),
    "tie_legs": Rule(Text("a bar for each tie leg"), minimum=True),
    "confinement": Rule(Text("confinement"), minimum=True),
    "sway": Rule(Text("sway magnifier")),
    "gravity_stability": Rule(Text("stability under gravity loads")),
    "spiral_pitch": Rule(Text("clear pitch of the spiral")),
    "spiral_gap": Rule(Text("least clear pitch of the spiral"), minimum=True),
    "spiral_ratio": Rule(Text("volume of the spiral"), minimum=True),
    "joint_hoops": Rule(Text("hoops through the joint"), minimum=True),
    "joint_ties": Rule(Text("minimum ties through the joint"), minimum=True),
    "bare_joint": Rule(Text("ties in the joint"), minimum=True, remedy=Text("Confine the joint, as with a jacket.")),
    "lap_length": Rule(Text("length of the laps"), minimum=True, remedy=Text("Lengthen the laps, or confine them.")),
    "joint_tie_spacing": Rule(Text("tie spacing through the joint")),
    "weak_column_hoops": Rule(Text("hoop spacing over the height of a column weaker than its beams")),
    "weak_column_confinement": Rule(
        Text("confinement over the height of a column weaker than its beams"), minimum=True
    ),
    "hoops_under_wall": Rule(
        Text("hoop spacing under a wall that stops"),
        remedy=Text("Confine the column over its full height, or carry the wall down."),
    ),
    "through_floor": Rule(
        Text("load through a floor of weaker concrete"),
        strength=True,
        remedy=Text("Use a stronger concrete in the floor, or more bars in the column."),
    ),
    "columns_at_sills": Rule(Text("the moments that a concrete sill draws to the column that it holds")),
    "slenderness": Rule(Text("slenderness")),
    "strong_column": Rule(
        Text("strong column, weak beam"),
        minimum=True,
        remedy=Text("Strengthen the column, or keep it confined over its full height."),
    ),
}
