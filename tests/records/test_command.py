import json
import math
from pathlib import Path

import numpy as np
import pytest

import e030ops
from e030ops.cli import main
from e030ops.report.record.data import record_data

SINE = 0.2 * np.cos(2 * math.pi * np.arange(1001) * 0.01 / 0.5)


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    np.savetxt("sine.txt", SINE)
    np.savetxt("pair.txt", np.transpose([SINE, SINE / 2 + 0.01]), header="dt = 0.01\nEW (g) NS (g)")


def command(line):
    with pytest.raises(SystemExit) as stopped:
        main(["record", *line.split()])
    return stopped.value.code


def test_results_hold_the_closed_forms_of_a_sine(capsys):
    assert command("sine.txt pair.txt --step 0,01 --unit g --set factor=2 --no-report") == 0
    sine, pair = json.loads(Path("sine_record/results.json").read_text())["records"]
    [own], g, omega = sine["components"], 9.80665, 4 * math.pi
    assert (sine["name"], sine["step"], sine["warnings"], own["count"]) == ("sine", 0.01, [], 1001)
    assert {0.1, 0.2, 0.5, 1, 2} <= set(own["periods"])
    expected = {"peak": 0.4, "peak_velocity": 0.4 * g / omega, "peak_displacement": 0.8 * g / omega**2}
    expected |= {"arias_intensity": math.pi * g / 2 * 0.08 * 10, "significant_duration": 9}
    assert {key: own[key] for key in expected} == pytest.approx(expected, rel=0.005)
    assert own["accelerations"][own["periods"].index(0.5)] == pytest.approx(4, rel=0.005)
    assert [each["name"] for each in pair["components"]] == ["EW", "NS"]
    assert "may hold drift" in pair["warnings"][0] and "pair NS" in capsys.readouterr().out
    assert record_data("sine", 0.01, {"sine": 2 * SINE})["components"][0].keys() == own.keys()


def test_the_processed_motion_reads_back():
    result = e030ops.record("pair.txt", duration=5, highpass=0.2, lowpass=20, baseline=True)
    [first], [second] = result.records, e030ops.record([result.save("out", report=False) / "record_1.txt"]).records
    assert (second.step, second.warnings, second.components[1].count) == (0.01, (), 501)
    np.testing.assert_allclose(second.traces["NS"], first.traces["NS"], atol=1e-7)


def test_a_name_stays_text():
    name = r"_$\bad{$;=1"
    folder = e030ops.record("sine.txt", step=0.01, unit="g", name=name, duration=1).save("out", lang="es")
    assert (folder / "figures/spectra.svg").read_text("utf-8").count(name) == 2
    assert name in (folder / "figures/traces_1.svg").read_text("utf-8")
    assert ";'=1" in (folder / "tables/measures.csv").read_text("utf-8")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("sine.txt none.txt", ["--step", "--unit", "none.txt"]),
        ("sine.txt --lang es", ["no indica su unidad"]),
        ("pair.txt --step 50", ["step: 50 is outside"]),
        ("pair.txt --set facter=2", ["Did you mean 'factor'?"]),
        ("pair.txt --lowpass 60", ["pair.txt", "and 50 Hz"]),
    ],
)
def test_bad_input_is_named(capsys, line, words):
    assert command(line) == 2
    said = capsys.readouterr().err
    assert all(each in said for each in words)


@pytest.mark.parametrize("files", [[], None, [1.5], ["sine.txt"] * 101])
def test_python_takes_only_paths(files):
    with pytest.raises(e030ops.InputError, match="1 to 100 files"):
        e030ops.record(files)
