"""The rules of lintels and sills."""

from e030ops.report.design.rules.rule import Rule
from e030ops.text import Text

RULES = {
    "lintel_width": Rule(
        Text("width of a lintel that couples walls"),
        minimum=True,
        remedy=Text("E.060 accepts the wall's thickness if an analysis shows that the lintel is stable sideways."),
    ),
    "lintel_diagonals": Rule(
        Text("shear that a short lintel may take without diagonal bars"),
        strength=True,
        remedy=Text(
            "They do not fit in one curtain. Use a stronger concrete, add walls, or part the sill from the piers with "
            "joints and describe the opening without it."
        ),
    ),
    "lintel_torsion": Rule(
        Text("legs of a lintel in torsion"),
        minimum=True,
        remedy=Text("Rest the beam that twists it on a pier, or pin that beam's end."),
    ),
    "narrow_lintels": Rule(Text("lateral stability of narrow lintels, and hoops in those of one curtain")),
}
