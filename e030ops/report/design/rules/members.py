"""The rules of more than one kind of member."""

from e030ops.report.design.rules.rule import Rule
from e030ops.text import Text

_GRADE_60 = Text("Use bars of grade 60 (420 MPa), to ASTM A615 or A706.")

RULES = {
    "interaction": Rule(Text("axial force with bending"), strength=True),
    "shear": Rule(Text("shear"), strength=True),
    "web_crushing": Rule(Text("shear limit of the section"), strength=True),
    "no_bars": Rule(Text("no bars")),
    "width": Rule(Text("least width"), minimum=True),
    "concrete_strength": Rule(Text("least concrete strength"), minimum=True),
    "concrete_cap": Rule(Text("greatest concrete strength"), remedy=Text("Specify a concrete within that limit.")),
    "steel_grade": Rule(Text("grade of steel in a seismic member"), remedy=_GRADE_60),
    "steel_strength": Rule(Text("greatest yield strength"), remedy=_GRADE_60),
    "steel_hardening": Rule(Text("tensile strength of steel in a seismic member"), minimum=True, remedy=_GRADE_60),
    "tie_steel_grade": Rule(Text("greatest yield strength of ties"), remedy=_GRADE_60),
    "cover": Rule(Text("least cover"), minimum=True, remedy=Text("Increase the cover.")),
    "thickness": Rule(Text("least thickness"), minimum=True),
    "least_steel": Rule(Text("minimum steel"), minimum=True),
    "most_steel": Rule(Text("maximum steel")),
    "bar_count": Rule(Text("number of bars"), minimum=True),
    "bar_spacing": Rule(Text("bar spacing")),
    "tie_spacing": Rule(Text("tie spacing")),
    "tie_size": Rule(Text("tie size"), minimum=True),
    "least_ties": Rule(Text("minimum ties"), minimum=True),
    "closed_ties": Rule(Text("legs of a closed hoop"), minimum=True),
    "hoop_spacing": Rule(Text("hoop spacing at the ends")),
    "leg_spacing": Rule(Text("spacing of tie legs")),
}
