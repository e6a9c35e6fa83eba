"""The rules of diaphragms, and what is left out of them."""

from e030ops.report.design.rules.rule import Rule
from e030ops.text import Text

_THICKEN = Text("Make the slab solid or thicker there, or close the openings beside it.")
_ENLARGE = Text("Enlarge the beam along it or add one, or make the slab solid there.")

RULES = {
    "diaphragm_shear": Rule(Text("shear in the floor's plane"), remedy=_THICKEN),
    "diaphragm_shear_at_wall": Rule(Text("shear between the floor and a wall"), remedy=_THICKEN),
    "diaphragm_tension": Rule(Text("tension of a chord or collector")),
    "diaphragm_compression": Rule(Text("compression of a chord or collector"), remedy=_ENLARGE),
    "diaphragm_stress": Rule(
        Text("stress of a chord or collector with no confinement"),
        remedy=Text("Give it the hoops of a column, or a larger beam."),
    ),
    "collector_hoops": Rule(Text("hoops of highly stressed chords and collectors")),
    "sloping_diaphragms": Rule(Text("forces in the plane of sloping slabs")),
    "divided_diaphragms": Rule(Text("joints between slabs that meet only at points or by beams")),
    "large_diaphragms": Rule(Text("forces in the plane of floors too large to mesh")),
    "members_outside_slabs": Rule(Text("ties of the floor to columns and walls outside its slab")),
}
