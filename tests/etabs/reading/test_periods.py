import openpyxl
import pytest

from e030ops import InputError
from e030ops.etabs.reading.periods import log_beside, read_periods

BEGIN = " B E G I N   A N A L Y S I S\n"
TABLE = [
    ("Case", "Mode", "Period", "UX"),
    (None, None, "sec", None),
    ("Modal", 1, 1.013, 0.5),
    ("Modal", 2, 0.979, 0.2),
]


def found(*periods):
    return "".join(
        f" Found mode {n:6} of     12:  EV= 8.7E+01, f=    1.4, T=    {T}\n" for n, T in enumerate(periods, 1)
    )


def periods_in(path, text):
    path.write_text(text)
    return read_periods(path).values


@pytest.mark.parametrize(
    "log",
    [
        " Original stiffness at shift : EV= 0.0E+00, f= .000000, T=  -INFINITY-\n" + found("0.6", ".5"),
        found("0,6", "0,5") + found("0.9", "0.8", "0.7"),
        BEGIN + found("0.9") + BEGIN + found("0.6", "0.5") + BEGIN,
    ],
    ids=["plain", "two cases", "three analyses"],
)
def test_a_log(tmp_path, log):
    assert periods_in(tmp_path / "a.LOG", log) == (0.6, 0.5)


@pytest.mark.parametrize("title", [[], [("TABLE:  Modal Participating Mass Ratios",)]])
@pytest.mark.parametrize("delimiter", [None, ",", ";", "\t"])
def test_a_modal_table(tmp_path, title, delimiter):
    rows = [*title, *TABLE, ("Ritz", 1, 2.5, 0.1), ("Ritz", 3, 2.0, 0.1)]
    path = tmp_path / "modes"
    if delimiter:
        text = "\n".join(delimiter.join(str(cell or "") for cell in row) for row in rows)
        path.write_text(text.replace(".", ",") if delimiter == ";" else text)
    else:
        book = openpyxl.Workbook()
        sheet = book.create_sheet("Modes")
        for row in rows:
            sheet.append(row)
        book.save(path)
    assert read_periods(path).values == (1.013, 0.979)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("", None),
        ("Case,Mode,Period", None),
        ("Mode,Period\n1,abc", 2),
        ("Mode,Period\n1,0", 2),
        ("Mode,Period\n2,1", 2),
    ],
)
def test_a_file_without_good_periods(tmp_path, text, line):
    with pytest.raises(InputError) as refused:
        periods_in(tmp_path / "modes.csv", text)
    assert refused.value.problems[0].line == line


def test_the_log_has_its_model_s_name(tmp_path):
    (tmp_path / "v1.2.log").touch()
    assert log_beside(tmp_path / "v1.2.$et").samefile(tmp_path / "v1.2.log")
    assert log_beside(tmp_path / "v1.e2k") is None
