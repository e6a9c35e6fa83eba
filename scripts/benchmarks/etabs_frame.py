"""The ETABS text of a regular frame of any size, in tonf and m, for the benchmark and the tests."""

from itertools import product

BAY, HEIGHT = 5, 3
_PROPERTIES = """
$ DIAPHRAGM NAMES
  DIAPHRAGM "D1"    TYPE RIGID

$ MATERIAL PROPERTIES
  MATERIAL  "C210"    TYPE "Concrete"    WEIGHTPERVOLUME 2.4
  MATERIAL  "C210"    SYMTYPE "Isotropic"  E 2173707  U 0.2
  MATERIAL  "C210"    FC 2100
  MATERIAL  "G60"    TYPE "Rebar"    WEIGHTPERVOLUME 7.85
  MATERIAL  "G60"  FY 42000  FU 63000

$ FRAME SECTIONS
  FRAMESECTION  "COL"  MATERIAL "C210"  SHAPE "Concrete Rectangular"  D 0.5 B 0.5
  FRAMESECTION  "VIG"  MATERIAL "C210"  SHAPE "Concrete Rectangular"  D 0.5 B 0.3

$ SLAB PROPERTIES
  SHELLPROP  "LOSA"  PROPTYPE  "Slab"  MATERIAL "C210"  MODELINGTYPE "Membrane"  SLABTYPE "Slab"  SLABTHICKNESS 0.15
"""
_PATTERNS = """
$ LOAD PATTERNS
  LOADPATTERN "Dead"  TYPE  "Dead"  SELFWEIGHT  1
  LOADPATTERN "Live"  TYPE  "Live"  SELFWEIGHT  0
"""
_CLOSING = """
$ MASS SOURCE
  MASSSOURCE  "Masa"  INCLUDEELEMENTS "No"  INCLUDELOADS "Yes"  ISDEFAULT "Yes"
  MASSSOURCELOAD  "Masa"  "Dead"  1
  MASSSOURCELOAD  "Masa"  "Live"  0.25

$ LOG
  STARTCOMMENTS
ETABS Ultimate  21.2.0 File saved as C:\\frame.EDB
  ENDCOMMENTS

  END
$ END OF MODEL FILE
"""


def frame_text(storeys=2, bays=1):
    """Square in plan. Its slabs carry 0.1 of dead load and 0.2 of live."""
    lines, levels = range(bays + 1), [f"Story{n}" for n in range(storeys, 0, -1)]
    points = {place: str(n) for n, place in enumerate(product(lines, lines), 1)}
    spans = [(p, points[end]) for (i, j), p in points.items() for end in ((i + 1, j), (i, j + 1)) if end in points]
    panels = [
        [points[i + di, j + dj] for di, dj in ((0, 0), (1, 0), (1, 1), (0, 1))] for i, j in points if max(i, j) < bays
    ]
    members = {f"C{p}": "COL" for p in points.values()} | {f"B{n}": "VIG" for n in range(len(spans))}
    floors = list(product(range(len(panels)), levels))
    rows = [
        "$ File C:\\frame.e2k saved 1/02/2026 10:00:00",
        '\n$ PROGRAM INFORMATION\n  PROGRAM  "ETABS"  VERSION "21.2.0"\n\n$ CONTROLS\n  UNITS  "TONF"  "M"  "C"',
        "\n$ STORIES - IN SEQUENCE FROM TOP",
        *(f'  STORY "{level}"  HEIGHT {HEIGHT}' for level in levels),
        '  STORY "Base"  ELEV 0\n\n$ GRIDS\n  GRIDSYSTEM "G1"  TYPE "CARTESIAN"',
        *(f'  GRID "G1"  LABEL "{chr(65 + n)}"  DIR "X"  COORD {BAY * n}' for n in lines),
        *(f'  GRID "G1"  LABEL "{n + 1}"  DIR "Y"  COORD {BAY * n}' for n in lines),
        _PROPERTIES,
        "$ POINT COORDINATES",
        *(f'  POINT "{p}"  {BAY * i} {BAY * j}' for (i, j), p in points.items()),
        "\n$ LINE CONNECTIVITIES",
        *(f'  LINE  "C{p}"  COLUMN  "{p}"  "{p}"  1' for p in points.values()),
        *(f'  LINE  "B{n}"  BEAM  "{start}"  "{end}"  0' for n, (start, end) in enumerate(spans)),
        "\n$ AREA CONNECTIVITIES",
        *('  AREA "F{}"  FLOOR  4  "{}"  "{}"  "{}"  "{}"  0  0  0  0'.format(n, *own) for n, own in enumerate(panels)),
        "\n$ POINT ASSIGNS",
        *(f'  POINTASSIGN  "{p}"  "Base"  RESTRAINT "UX UY UZ RX RY RZ"' for p in points.values()),
        "\n$ LINE ASSIGNS",
        *(
            f'  LINEASSIGN  "{label}"  "{level}"  SECTION "{members[label]}"'
            for label, level in product(members, levels)
        ),
        "\n$ AREA ASSIGNS",
        *(f'  AREAASSIGN  "F{n}"  "{level}"  SECTION "LOSA"  DIAPH  "D1"' for n, level in floors),
        _PATTERNS,
        "$ SHELL OBJECT LOADS",
        *(
            f'  AREALOAD  "F{n}"  "{level}"  TYPE "UNIFF"  DIR "GRAV"  LC "{pattern}"  FVAL {load}'
            for n, level in floors
            for pattern, load in (("Dead", 0.1), ("Live", 0.2))
        ),
        _CLOSING,
    ]
    return "\n".join(rows)
