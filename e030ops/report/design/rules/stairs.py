"""The rules of stairs, and what is left out of stairs and tanks."""

from e030ops.report.design.rules.rule import Rule
from e030ops.text import Text

_STEPS = Text("Change the stair's tread or risers, or give its use.")

RULES = {
    "stair_flexure": Rule(Text("stair flexure")),
    "stair_shear": Rule(Text("stair shear")),
    "stair_least_steel": Rule(Text("least steel of the stair"), minimum=True),
    "stair_most_steel": Rule(Text("largest steel of the stair")),
    "stair_cracking": Rule(Text("crack control of the stair")),
    "stair_waist": Rule(Text("waist that needs no check of deflection"), minimum=True),
    "stair_live_deflection": Rule(Text("deflection under live load")),
    "stair_deflection": Rule(Text("long-term deflection")),
    "stair_tread": Rule(Text("least tread"), minimum=True, remedy=_STEPS),
    "stair_riser": Rule(Text("highest riser"), remedy=_STEPS),
    "stair_risers": Rule(Text("risers in one flight"), remedy=Text("Divide the flight with a landing.")),
    "stair_landing": Rule(
        Text("length of the landing"), minimum=True, remedy=Text("Lengthen the landing or the well.")
    ),
    "live_load_on_stair": Rule(
        Text("live load of a stair for its use"), minimum=True, remedy=Text("Raise its live load, or give its use.")
    ),
    "storeys_without_stairs": Rule(Text("stairs of the storeys that the file gives none")),
    "stair_footings": Rule(Text("footing under the first flight of a stair")),
    "concrete_tanks": Rule(Text("walls, floor and lid of concrete tanks")),
}
