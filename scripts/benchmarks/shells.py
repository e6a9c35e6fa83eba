"""The tower with two basements, with shell slabs: against its rigid floors, and against twice its storeys."""

import yaml

import e030ops
from benchmarks.textbook import SCRIPTS
from benchmarks.timing import Row, timed

TOWER = SCRIPTS.parent / "models" / "tower_two_basements.yaml"


def stretched(times):
    """The tower with each storey that many times over."""
    data = yaml.safe_load(TOWER.read_text(encoding="utf-8"))
    for storey in data["storeys"]:
        storey["repeat"] = times * storey.get("repeat", 1)
        storey.pop("name", None)
    for kind in ("columns", "walls", "beams", "slabs", "stairs"):
        for placement in (each for each in data[kind] if "storeys" in each):
            ends = [int(end) for end in str(placement["storeys"]).split("-")]
            placement["storeys"] = f"{times * (ends[0] - 1) + 1}-{times * ends[-1]}"
    return data


def check(slabs, times):
    e030ops.check(e030ops.load(stretched(times), {"modelling.slabs": slabs}))


def _run(slabs, times):
    start = f"import sys; sys.path.insert(0, {str(SCRIPTS)!r}); from benchmarks import shells"
    return timed("-c", f"{start}; shells.check({slabs!r}, {times})")


def against_rigid_floors():
    rigid, shell, double = _run("rigid", 1), _run("shell", 1), _run("shell", 2)
    for measure, ours, base, most in (
        ("`check` of the tower with shell slabs, against rigid floors", shell, rigid, 5),
        ("Twice its storeys, against that tower", double, shell, 3),
    ):
        ratio = ours.seconds / base.seconds
        result = f"{ratio:.1f} times ({ours.seconds:.1f} s against {base.seconds:.1f} s)"
        yield Row(measure, result, f"{most} times", ratio <= most)
    yield Row("Memory of the tower with shell slabs", f"{shell.megabytes:,.0f} MB", "2,000 MB", shell.megabytes < 2000)
