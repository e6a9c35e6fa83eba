import subprocess
import sys

import numpy as np
import pytest

from e030ops import InputError
from e030ops.building.schema.history import RecordEntry
from e030ops.records.pairs import files_of, read_pair

EW, NS, UD = np.random.default_rng(4).uniform(-0.3, 0.3, (3, 101))


@pytest.fixture
def folder(tmp_path):
    for name, step, columns in [
        ("both", 0.02, {"UD": UD, "NS": NS, "EW": EW}),
        ("one", 0.02, {"a": EW}),
        ("north", 0.02, {"NS": NS}),
        ("up", 0.02, {"UD": UD}),
        ("fine", 0.01, {"a": NS}),
    ]:
        header = f"dt = {step}\nunits: g\n{' '.join(columns)}"
        np.savetxt(tmp_path / name, np.transpose(list(columns.values())), header=header)
    return tmp_path


@pytest.mark.parametrize(
    ("keys", "name", "expected", "warned"),
    [
        ({"file": "both", "factor": 2}, "both", (EW, NS), []),
        ({"file": "both", "swap": True, "name": "Lima"}, "Lima", (NS, EW), []),
        ({"x": "both", "y": "both"}, "both", (EW, NS), []),
        ({"x": "north", "y": "one"}, "north + one", (NS, EW), []),
        ({"file": "one"}, "one", (EW, 0 * EW), ["only along X"]),
        ({"file": "north"}, "north", (0 * NS, NS), ["only along Y"]),
        ({"x": "one", "swap": True}, "one", (0 * EW, EW), ["only along Y"]),
        ({"y": "both"}, "both", (0 * NS, NS), ["only NS is used", "only along Y"]),
        ({"x": "one", "y": "one"}, "one", (EW, EW), ["along the diagonal"]),
        ({"file": "both", "duration": 1}, "both", (EW[:51], NS[:51]), []),
    ],
)
def test_components_find_their_axes(folder, keys, name, expected, warned):
    pair = read_pair(RecordEntry(**keys), folder)
    assert (pair.name, pair.step) == (name, 0.02)
    np.testing.assert_allclose(pair.accelerations, expected)
    assert all(words in str(warning) for words, warning in zip(warned, pair.warnings, strict=True))


def test_unlike_files_are_brought_to_the_finer_step_and_the_longer_length(folder):
    entry = RecordEntry(x="one", y="fine")
    pair = read_pair(entry, folder)
    x, y = pair.accelerations
    assert (pair.step, len(pair.warnings), files_of(entry, folder)) == (0.01, 2, [folder / "one", folder / "fine"])
    np.testing.assert_allclose([*x[::2], *x[1::2], *y], [*EW, *(EW[1:] + EW[:-1]) / 2, *NS, *np.zeros(100)])


@pytest.mark.parametrize(
    ("keys", "words"),
    [({"x": "up"}, "up: .* only the vertical"), ({"file": "one", "start": 9}, "one: No motion"), ({"y": "no"}, "no: ")],
)
def test_errors_name_the_file(folder, keys, words):
    with pytest.raises(InputError, match=words):
        read_pair(RecordEntry(**keys), folder)


def test_reading_imports_nothing_heavy(folder):
    code = (
        "import sys; from e030ops.records.pairs import *; read_pair(RecordEntry(file='both'), Path(sys.argv[1]));"
        "assert not {'scipy', 'pandas', 'matplotlib', 'openpyxl'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code, folder], check=True)
