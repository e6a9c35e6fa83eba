"""Variations on a frame of two storeys of 3 m, with one bay of 5 m each way.

Its points are 1 (0, 0), 2 (0, 5), 3 (5, 0) and 4 (5, 5). Beams B0 and B2 run along X, and B1 and B3 along Y.
"""

from benchmarks.etabs_frame import frame_text

from e030ops.building.units import TONF
from e030ops.etabs.importing.translate import translate
from e030ops.etabs.reading.records import parse_records

SITE = {"seismic.edition": 2018, "seismic.zone": 4, "seismic.soil": "S1", "seismic.category": "C"}
# In tonf: half of each column, the beams between their faces, and the slab with its loads.
ROOF = 2.4 * (4 * 0.25 * 1.5 + 4 * 0.15 * 4.5) + 25 * (0.36 + 0.1 + 0.2 / 4)
FLOOR = ROOF + 2.4 * 4 * 0.25 * 1.5


def model(more="", replaced=None):
    text = frame_text()
    for old, new in (replaced or {}).items():
        assert old in text
        text = text.replace(old, new)
    return text.replace("$ LOG", f"$ MORE\n{more}\n$ LOG")


def imported(more="", replaced=None, changes=SITE):
    return translate(parse_records(model(more, replaced), "frame.e2k"), changes)


def weights(found):
    return [weight / TONF for weight in found.mass_weights]


def noted(found, words):
    """The labels of the one note that has those words."""
    (note,) = (note for note in found.notes if words in str(note.what))
    return note.labels
