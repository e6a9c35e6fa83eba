"""The text of a model reads the same however it was saved, and damage is refused at its line."""

import random

import pytest
from benchmarks.etabs_frame import frame_text
from hypothesis import given, settings
from hypothesis import strategies as st

from e030ops import InputError
from e030ops.etabs.reading import decoding, records
from e030ops.etabs.reading.records import parse_records, read_records
from e030ops.etabs.reading.words import split_words

TEXT = frame_text()
LINES = TEXT.splitlines()
SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=150)


def contents(read):
    return sorted((r.line, r.title, r.keyword, r.words) for own in read.by_keyword.values() for r in own)


def line_of(start):
    return next(number for number, line in enumerate(LINES, 1) if line.strip().startswith(start))


@pytest.fixture
def read(tmp_path):
    def from_bytes(raw, name="model.e2k"):
        (tmp_path / name).write_bytes(raw)
        return read_records(tmp_path / name)

    return from_bytes


def refusal(job, *arguments):
    with pytest.raises(InputError) as refused:
        job(*arguments)
    return refused.value.problems[0]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *(("cp1252", name) for name in ("Sótano", "Nº 1", "BAÑO", "Ø3/8", "Fundação", "ÁREA É")),
        ("cp1250", "Słup żelbetowy"),
        ("cp1251", "Колонна"),
        ("cp1256", "ستون"),
        ("cp950", "柱"),
        ("cp950", "地下室許功"),
        ("cp936", "混凝土柱"),
        ("cp932", "コンクリート"),
        *((own, "Sótano 柱") for own in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
    ],
)
def test_any_code_page_and_line_end(read, encoding, name, end):
    text = TEXT.replace('"COL"', f'"{name}"')
    assert contents(read(text.replace("\n", end).encode(encoding))) == contents(parse_records(text, ""))


def test_names_stay_apart_in_a_page_that_is_not_recognised(read):
    names = b"".join(b'  GROUP "G%c"\n' % byte for byte in range(128, 256))
    found = read(TEXT.encode().replace(b"$ LOG", names + b"$ LOG")).of("GROUP")
    assert len({record.word(0) for record in found}) == 128


def test_the_first_line_and_the_log_may_hold_anything(read):
    junk = b'\0\0\xa4U\xff "open \x01' + bytes(300)
    raw = TEXT.encode().replace(b"C:\\frame", junk).replace(b"  ENDCOMMENTS", b"\0ENDCOMMENTS") + bytes(500)
    assert contents(read(raw)) == contents(parse_records(TEXT, ""))
    commented = TEXT.replace("  ENDCOMMENTS", '$ NOTES\n  POINT "9" 1 1\n  ENDCOMMENTS')
    assert len(parse_records(commented, "").of("POINT")) == 4


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('BAR "3/8"""  AREA 1', ["BAR", '3/8"', "AREA", "1"]),
        ('BAR "3/8""  TIE "1/2""', ["BAR", '3/8"', "TIE", '1/2"']),
        ('A RELEASE "PINNED"CARDINALPT 8', ["A", "RELEASE", "PINNED", "CARDINALPT", "8"]),
        ('A ""  "" """"', ["A", "", "", '"']),
    ],
)
def test_quotes(line, words):
    assert split_words(line)[0] == words


@SEEDED
@given(st.lists(st.text(st.sampled_from('ab1 "$#,ñ'), max_size=8), max_size=5))
def test_any_names_come_back_whole(names):
    line = " ".join(["KEY", *('"{}"'.format(name.replace('"', '""')) for name in names)])
    assert split_words(line) == (["KEY", *names], [False, *[True] * len(names)])


@SEEDED
@given(st.floats(1e-20, 1e20) | st.floats(-1e20, -1e-20), st.sampled_from(".,"))
def test_numbers_with_either_decimal_mark(value, mark):
    text = TEXT.replace("HEIGHT 3", f"HEIGHT {value!r}".upper().replace(".", mark))
    assert parse_records(text, "").of("STORY")[0].number("HEIGHT") == value


@pytest.mark.parametrize("word", ["nan", "inf", "1E999", "1E300", "1_0", "1.234,5", "3m", "٣", ""])
def test_what_is_no_number_is_refused_at_its_line(word):
    storey = parse_records(TEXT.replace("HEIGHT 3", f"HEIGHT {word}"), "").of("STORY")[0]
    assert refusal(storey.number, "HEIGHT").line == line_of("STORY")


def test_a_file_cut_anywhere_is_refused_where_it_stops():
    end = TEXT.index("\n  END\n") + len("\n  EN")
    for size in [*range(TEXT.index("$ CONTROLS"), end, 7), end]:
        assert refusal(parse_records, TEXT[:size], "").line == len(TEXT[:size].rstrip().splitlines()), size


@pytest.mark.parametrize(
    "damaged",
    [
        '  LINEASSIGN  "C1"  "Story2  SECTION "COL"',
        '  LINEASSIGN  "C1"',
        '  LINEASIGN  "C1"  "Story2"  SECTION "COL"',
        'SIGN  "C1"  "Story2"  SECTION "COL"',
        '"Story2"  SECTION "COL"',
        '  LINEASSIGN  "C1"  "Story2"  SECTION "COL"  LINEASSIGN  "C2"  "Story2"  SECTION "COL"',
        '  LINEASSIGN  "C1"  "Sto\0\0\0\0ry1"  SECTION "COL"',
        "$ LINE\0\0\0",
        "@@ 12",
        "some other words",
    ],
)
def test_a_broken_record_is_refused_at_its_line(damaged):
    number = line_of("LINEASSIGN")
    assert refusal(parse_records, "\n".join([*LINES[: number - 1], damaged, *LINES[number:]]), "").line == number


def test_records_of_later_versions_and_titles_with_stray_quotes_pass():
    text = TEXT.replace("$ LINE ASSIGNS", '  TITLE1 "Edificio "Sol"\n$ LINE ASSIGNS\n  TOWER "T1"')
    assert parse_records(text, "").of("TOWER")


def test_two_models_in_one_file_are_refused():
    assert refusal(parse_records, TEXT + TEXT, "").line == len(LINES) + line_of("PROGRAM")


@pytest.mark.parametrize(("raw", "said"), [(b"", "empty"), (b" \r\n", "empty"), (b"name: house\n", "not the text")])
def test_what_is_no_model(read, raw, said):
    problem = refusal(read, raw)
    assert problem.line == 1 and said in str(problem)


@pytest.mark.parametrize(
    ("raw", "name"),
    [(TEXT.encode(), "a.EDB"), (random.Random(1).randbytes(5000), "a.e2k"), (b"\x05\0\0\0ETABS" + bytes(900), "a.$et")],
    ids=["suffix", "noise", "zeros"],
)
def test_a_binary_model_is_told_how_to_export_its_text(read, raw, name):
    assert "File > Export" in str(refusal(read, raw, name))


def test_the_limits(read):
    assert "30 MB" in str(refusal(read, TEXT.encode().ljust(decoding.MOST_BYTES + 1)))
    assert "500,000 lines" in str(refusal(parse_records, "A\n" * records.MOST_LINES + TEXT, ""))


@pytest.mark.parametrize("unit", ['"', '""', '1"" ', " ", '" "', "\r"])
def test_a_very_long_line_ends(unit):
    """A pattern that backtracks would not."""
    text = TEXT.replace("$ GRIDS", "$ GRIDS\n  A " + unit * 100_000 + ' x"')
    assert refusal(parse_records, text, "").line >= line_of("$ GRIDS")


def test_damaged_bytes_raise_nothing_but_input_errors(read):
    for seed in range(300):
        rng, raw = random.Random(seed), bytearray(TEXT.encode(("cp1252", "utf-16")[seed % 5 == 0]))
        for _ in range(rng.randint(1, 4)):
            at, size = rng.randrange(len(raw)), rng.choice([1, 1, 5, 200])
            raw[at : at + rng.choice([0, size])] = rng.choice([b"", b'"', b"\n", bytes(size), rng.randbytes(size)])
        try:
            read(bytes(raw))
        except InputError as error:
            assert error.problems[0].line or "binary" in str(error), seed
