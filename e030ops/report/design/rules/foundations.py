"""The rules of footings."""

from e030ops.report.design.rules.rule import Rule
from e030ops.text import Text

RULES = {
    "soil_pressure": Rule(Text("soil pressure"), remedy=Text("A combined footing or a mat is needed.")),
    "footing_uplift": Rule(Text("eccentricity of the load"), remedy=Text("A combined footing or a mat is needed.")),
    "footing_overturning": Rule(Text("overturning"), remedy=Text("A combined footing or a mat is needed.")),
    "footing_anchorage": Rule(Text("anchorage of starter bars"), minimum=True),
    "footing_punching": Rule(Text("punching")),
    "footing_shear": Rule(Text("footing shear")),
    "footing_flexure": Rule(Text("footing flexure")),
    "footing_depth": Rule(Text("founding depth"), remedy=Text("Found it deeper.")),
    "footing_overlap": Rule(Text("overlapping footings"), remedy=Text("A combined footing or a mat is needed.")),
    "footing_least_depth": Rule(Text("least depth of a footing"), minimum=True),
    "footing_bearing": Rule(Text("bearing on the footing"), remedy=Text("Use a stronger concrete in the foundation.")),
    "footing_dowels": Rule(
        Text("steel that enters the footing"), minimum=True, remedy=Text("Add vertical bars to what stands on it.")
    ),
    "footing_bar_development": Rule(Text("development of the footing's bars"), minimum=True),
    "starter_hooks": Rule(Text("anchorage of starter bars in tension"), minimum=True),
    "footing_for_uplift": Rule(Text("area that uplift adds to a footing")),
    "footing_tie_tension": Rule(Text("tension in the tie between footings")),
    "footing_tie_compression": Rule(Text("compression in the tie between footings")),
    "footing_tie_side": Rule(Text("least side of a tie between footings"), minimum=True),
    "footing_tie_hoops": Rule(Text("hoop spacing of a tie between footings")),
    "sliding_friction": Rule(
        Text("friction needed against sliding"),
        remedy=Text("Confirm that friction with the soil study, or count the passive pressure."),
    ),
    "foundation_sliding": Rule(Text("sliding of the foundation")),
    "footing_ties": Rule(Text("ties both ways between footings")),
    "uphill_footings": Rule(Text("footings of uphill supports with no column or wall wholly on them")),
    "stepped_footings": Rule(Text("the shear that floors put on uphill footings, and the ties between their levels")),
    "wall_footings": Rule(Text("footings of walls that form a C, a box or a network")),
    "footings": Rule(Text("footings (the file has no foundation)")),
}
