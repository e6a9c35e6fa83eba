"""Each format, written here from known accelerations, and each way in which a file can be wrong."""

import contextlib

import numpy as np
import openpyxl
import pytest

from e030ops import InputError
from e030ops.building.schema.history import RecordEntry
from e030ops.records.reading.file import read_recording

EW, NS, UD = MOTION = np.random.default_rng(1).uniform(-0.3, 0.3, (3, 63)).round(5)
T, GAL = np.arange(63) * 0.005, 980.665


def table(*columns, between=" ", form="{:.6f}"):
    return "".join(between.join(form.format(value) for value in row) + "\n" for row in zip(*columns, strict=True))


def wrapped(values, across=5, form="{:15.7E}"):
    return "".join("".join(map(form.format, values[n : n + across])) + "\n" for n in range(0, len(values), across))


def spanish(*columns):
    return table(*columns, between=";").replace(".", ",")


def peaks(*columns):
    return "  ".join(f"{abs(column).max() * GAL:.2f}" for column in columns)


PEER = "PEER NGA STRONG MOTION DATABASE RECORD\nQuake, 10/18/1989, Place, 90\nACCELERATION TIME SERIES IN UNITS OF G\n"
AT2 = f"{PEER}NPTS=  63, DT=  .0050 SEC,\n{wrapped(EW)}"
CISMID = (
    "1. INFORMATION ABOUT THE SEISMIC STATION\nALTITUDE (m) : 130\nSAMPLING FREQUENCY (Hz) : 200\n"
    f"NUMBER OF SAMPLES : 63\nMAXIMUM ACCELERATION : {peaks(*MOTION)}\nDATA UNITS : cm/s2\n"
    f"5. ACCELERATION DATA\n  T  EW  NS  UD\n{table(T, *MOTION * GAL)}"
)
IGP = (
    "INSTITUTO GEOFÍSICO DEL PERÚ\n1. ESTACIÓN SÍSMICA\nLATITUD : -12.07\n2. SISMO\nPROFUNDIDAD : 40 km\n3. REGISTRO\n"
    "NÚMERO DE MUESTRAS : 63\nMUESTREO : 200 muestras/segundo\nUNIDADES : cm/s2\n"
    f"PGA : {peaks(UD, NS, EW)}\n\n    Z    N    E\n{table(*MOTION[::-1] * GAL)}"
)
CSV = f"Sismo de Lima, 1974;\n;\nTiempo (s);Aceleración (g)\n{spanish(T, EW)}"
ONE, TWO, THREE = {"r": EW}, {"EW": EW, "NS": NS}, {"EW": EW, "NS": NS, "UD": UD}
BARE = {"step": 0.005, "unit": "g"}


@pytest.fixture
def read(tmp_path):
    def read(content, name="r.txt", **options):
        if content is not None:
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_recording(tmp_path / name, RecordEntry(file=name, **options))

    return read


def assert_holds(recording, expected, step=0.005):
    assert recording.step == step
    assert [component.name for component in recording.components] == list(expected)
    found = np.array([component.accelerations for component in recording.components])
    np.testing.assert_allclose(found, list(expected.values()), atol=1e-6)


READ = {
    "cismid": (CISMID, {}, THREE),
    "igp": (IGP, {}, THREE),
    "igp, given what it states": (IGP, {"step": 0.005, "unit": "gal"}, THREE),
    "at2": (AT2, {}, ONE),
    "at2, CR CR LF": (AT2.replace("\n", "\r\r\n"), {}, ONE),
    "at2, numbers first": (f"Acceleration in g\n63 0.0050 NPTS, DT\n{wrapped(EW)}", {}, ONE),
    "at2, one to a line": (f"{PEER}NPTS= 63, DT= .005\n{table(EW)}*** End ***\n", {}, ONE),
    "at2, filled with zeros": (AT2.rstrip() + " 0.0 0.0\n", {}, ONE),
    "at2, full fields": (f"{PEER}NPTS= 63, DT= .005\n{wrapped(EW, 5, '{:11.4E}').replace('E', 'D')}", {}, ONE),
    "at2, vertical": (AT2.replace(", 90", ", UP"), {}, {"UD": EW}),
    "nisee": (
        "63 0.005 8 MM\n63 POINTS OF ACCEL DATA EQUALLY SPACED AT 0.005 SEC. (UNITS: MM/SEC/SEC)\n"
        f"{wrapped(EW * GAL * 10, 8)}63 POINTS OF VELOC DATA EQUALLY SPACED AT 0.04 SEC. (UNITS: CM/S)\n{wrapped(NS)}",
        {},
        ONE,
    ),
    "npts over columns": (f"NPTS=63, DT=0.005\nEW (g) NS (g)\n{table(EW, NS)}", {}, TWO),
    "spanish csv": (CSV.encode("cp1252"), {}, ONE),
    "unicode text": (CSV.replace(";", "\t").encode("utf-16"), {}, ONE),
    "quoted": ("t,a (g)\n" + table(T, EW, between="|", form='"{:.5f}"').replace(".", ",").replace("|", ","), {}, ONE),
    "one column": (table(EW), BARE, ONE),
    "one column, commas": (spanish(EW), BARE, ONE),
    "one column, titled": (f"Paso de tiempo: 0,005 s\nAceleración (m/s²)\n{spanish(EW * 9.80665)}", {}, ONE),
    "one column, under a phrase": (f"Lima y Callao\n{table(EW)}", BARE, ONE),
    "under a year and a name": (f"2007 Pisco\n{table(T, EW)}", {"unit": "g"}, ONE),
    "units below": (f"Tiempo;N-S;E-O\ns;gal;gal\n{spanish(T, NS * GAL, EW * GAL)}", {}, TWO),
    "numbered": (f"N;Tiempo (ms);Acel. (g)\n{spanish(np.arange(63), T * 1000, EW)}", {}, ONE),
    "with velocity": (f"Time (s) Acc (g) Vel (cm/s) Disp (cm)\n{table(T, *MOTION)}", {}, ONE),
    "t a v d": (f"t a v d\n{table(T, *MOTION)}", {"unit": "g"}, ONE),
    "time twice": (
        f"t;EW (g);;t;NS (g)\n{table(T, EW, T * 0 + 77, T, NS, between=';').replace('77.000000', '')}",
        {},
        TWO,
    ),
    "notes": (CSV.replace("\n0,005000;", ";nota\n0,005000;") + "Máximo;0,3\n", {}, ONE),
    "named columns": (table(NS, UD, EW), {**BARE, "columns": "NS, skip, x"}, TWO),
}


@pytest.mark.parametrize(("content", "options", "expected"), READ.values(), ids=READ)
def test_is_read_with_no_warning(read, content, options, expected):
    recording = read(content, **options)
    assert_holds(recording, expected)
    assert recording.warnings == ()


def without(text, line, put=""):
    lines = text.splitlines(keepends=True)
    return "".join([*lines[: line - 1], put, *lines[line:]])


WARNED = [
    (table(T, *MOTION), {"unit": "g"}, "read as T EW NS UD"),
    (f"L T V\n{table(*MOTION)}", BARE, "read as EW NS UD"),
    (wrapped(EW, 8), BARE, "8 values on each line"),
    (without(CISMID, 71), {}, "announces 63 samples, but there are 62"),
    (CISMID.replace(peaks(EW), "150.00"), {}, "gives EW a peak of 150 cm/s2"),
    (table(T, EW), {"unit": "cm/s2"}, "which is unusual"),
    (table(T, EW * 9.8), {"unit": "g"}, "which is unusual"),
    (without(table(EW), 9, "\n"), BARE, "Line 9 holds no value"),
    (f"EW NS\n{table(EW, 0 * NS)}", BARE, "NS is zero throughout"),
]


@pytest.mark.parametrize(("content", "options", "words"), WARNED, ids=[case[2] for case in WARNED])
def test_is_read_with_a_warning(read, content, options, words):
    [warning] = read(content, **options).warnings
    assert words in str(warning)


REFUSED = [
    ("", {}, "r.txt: No accelerations"),
    (table(EW), {}, "(?s)not state its time step.*not state its unit"),
    (f"Escalado a 0.45 g\nPGA (g): 0.45\n{table(T, EW)}", {}, "not state its unit"),
    (f"t;a (g/10)\n{spanish(T, EW)}", {}, "not state its unit"),
    (table(T, EW), {"unit": "cm"}, "'cm' is not a unit of acceleration"),
    (AT2, {"unit": "gal"}, ":3: The file's unit is g, not gal"),
    (AT2, {"step": 0.01}, ":4: The file's step is 0.005 s, not 0.01 s"),
    (AT2.replace(".0050", "0"), {}, ":4: A step of 0 s"),
    (CISMID.replace(": 200", ": 100"), {}, ":3: The header gives a step of 0.01 s"),
    (AT2.replace("ACCELERATION", "VELOCITY").replace("OF G", "OF CM/S"), {"unit": "g"}, ":3: .*VT2"),
    (AT2, {"name": "r.DT2"}, "DT2"),
    (f"t;Velocidad (cm/s)\n{spanish(T, EW)}", {}, ":1: No column holds accelerations"),
    ("\n".join(AT2.splitlines()[:10]), {}, ":4: The header announces 63 samples, but there are 30"),
    (without(AT2, 7, " .1 .1\n"), {}, ":7: A value is missing"),
    (without(AT2, 7, " .1 .1 **** .1 .1\n"), {}, r":7: '\*\*\*\*' is not a number"),
    (without(CSV, 20), {}, ":20: There is a gap from 0.075 to 0.085 s"),
    (without(table(T * 2, EW, form="{:.2f}"), 20), {}, ":20: There is a gap"),
    (without(CSV, 20, "0,075;0,1\n"), {}, ":20: Time does not advance"),
    (without(CSV, 20, "0,08;\n"), {}, ":20: A value is missing"),
    (without(CSV, 4, "0;#N/A\n"), {}, ":4: '#N/A' is not a number"),
    (without(CSV, 4, "NaN;0,1\n"), {}, ":4: 'NaN' is not a number"),
    (without(CSV, 4, "ca. 0;0,1\n"), {}, ":4: 'ca. 0' is not a number"),
    (spanish(T, EW).replace(";", " s;"), BARE, ":1: '0,000000 s' is not a number. Move the unit"),
    (without(CSV, 66, ";0,1\n"), {}, ":66: A value is missing"),
    (without(CSV, 20, "0,08;0.1\n"), {}, ":20: Both points and commas"),
    (without(table(T, EW), 9, "0.04 nan\n"), {}, ":9: 'nan' is not a number"),
    (without(table(EW), 9, "#N/A\n"), BARE, ":9: '#N/A' is not a number"),
    (without(table(T, EW), 9, "0.04 0 .1\n"), {}, ":9: This row has more values"),
    (table(np.where(T > 0.15, 1.4 * T - 0.06, T), EW), {}, ":32: The step is uneven"),
    (table(T * 1000, EW), {"unit": "g"}, "A step of 5 s"),
    (table(T, EW * GAL), {"unit": "g"}, "no earthquake has reached"),
    (table(T, 0 * EW), {"unit": "g"}, "Every acceleration is zero"),
    (table(EW, NS), BARE, "not clear what each of the 2 columns"),
    (f"t;a (g);a (gal)\n{spanish(T, EW, EW * GAL)}", {}, "not clear what each of the 3 columns"),
    (table(EW, NS), {**BARE, "columns": "a"}, "2 columns of numbers, but 1"),
    (table(EW, NS), {**BARE, "columns": "ew,ew"}, "different directions"),
    ("0\n" * 500_001, BARE, "500,000 rows"),
]


@pytest.mark.parametrize(("content", "options", "words"), REFUSED, ids=[case[2] for case in REFUSED])
def test_is_refused(read, content, options, words):
    with pytest.raises(InputError, match=words):
        read(content, **options)


def test_a_large_file_is_refused_unread(read, tmp_path):
    with (tmp_path / "r.txt").open("wb") as file:
        file.truncate(20_000_001)
    with pytest.raises(InputError, match="larger than 20 MB"):
        read(None)


def test_a_workbook_s_sheet_is_found_or_asked_for(read, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notas", 1974])
    for name, values in (("Lima", EW), ("Ica", NS)):
        sheet = book.create_sheet(name)
        for row in [("Sismo", 1974), (), ("Tiempo (s)", "Aceleración (g)"), *zip(T, values, strict=True)]:
            sheet.append([None, *row])
        book.save(tmp_path / "r.xlsx")
        assert_holds(read(None, "r.xlsx", sheet="ica" if name == "Ica" else None), {"r": values})
    with pytest.raises(InputError, match="one of: Lima, Ica"):
        read(None, "r.xlsx")


@pytest.mark.parametrize(
    ("step", "form"),
    [
        (1 / 256, "{:.3f}"),
        (1 / 128, "{:.2f}"),
        (0.005, "{:.2f}"),
        (1 / 60, "{:.4f}"),
        (0.0125, "{:.2f}"),
        (1 / 150, "{:g}"),
    ],
)
def test_times_rounded_in_print_are_even(read, step, form):
    rows = (f"{form.format(n * step)} {value}\n" for n, value in enumerate(np.tile(EW, 30)))
    assert read("".join(rows), unit="g").step == pytest.approx(step, rel=1e-9)


def test_any_spelling_of_a_table_gives_its_motion(read):
    random = np.random.default_rng(2)
    sizes = {"g": 1, "cm/s2": GAL, "cm/seg²": GAL, "Gal": GAL, "m/s^2": 9.80665, "mm/s/s": 9806.65, "in/s2": 386.0886}
    for _ in range(120):
        unit, between = random.choice(list(sizes)), random.choice([" ", "\t", ";", ",", ", ", "   ", " | "])
        step, order = random.choice([0.02, 0.01, 0.004]), random.permutation(3)[: random.integers(1, 4)]
        names = [f"{list(THREE)[n]} ({unit})" for n in order]
        form = random.choice(["{:.6f}", "{:.7e}", "{:+14.7E}", "{:.8g}"])
        body = table(
            np.arange(63) * step + random.choice([0, step, 12]),
            *MOTION[order] * sizes[unit],
            between=between,
            form=form,
        )
        if "," not in between and random.random() < 0.5:
            body = body.replace(".", ",")
        title = random.choice(["", "Pisco 2007\n\n", "# Estación 12, Ica\n", "2007\n"])
        text = f"{title}{between.join(['Tiempo (s)', *names])}\n{body}".replace(
            "\n", random.choice(["\n", "\r\n", "\r"])
        )
        recording = read(text.encode(random.choice(["utf-8", "utf-8-sig", "cp1252", "utf-16"])))
        assert_holds(recording, {list(THREE)[n]: MOTION[n] for n in sorted(order)}, step)


def test_a_damaged_file_is_read_or_refused_but_never_crashes(read):
    random = np.random.default_rng(3)
    scraps = ["", "\n", ";", ",", " ", "-", "e999", "9" * 400, "\0", '"', "nan", "NPTS= 0, DT= 0\n", "é", "1e308 "]
    for _ in range(300):
        text = [AT2, CISMID, IGP, CSV][random.integers(4)]
        for _ in range(random.integers(1, 4)):
            at = random.integers(min(len(text), random.choice([300, 9999])) + 1)
            text = text[:at] + scraps[random.integers(len(scraps))] + text[at + random.choice([0, 1, 30, 9999]) :]
        with contextlib.suppress(InputError):
            recording = read(text)
            assert 1e-4 <= recording.step <= 0.1
            assert all(abs(component.accelerations).max() <= 5 for component in recording.components)
