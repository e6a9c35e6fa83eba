from hypothesis import example, given, settings
from hypothesis import strategies as st

from e030ops.building.reading.typed_yaml import parse_yaml
from e030ops.building.reading.writer import to_yaml

PIECES = [*"a1 #:,-?[]{}'\"\\&*!|>%@~\t\n\r\0\x1b\x85\xa0\xad\u2028\ufeff“”ñ柱", ": ", "top: ", "#5", "null", "---"]


@settings(derandomize=True, deadline=None, database=None, max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=6).map("".join))
@example("“a”")
@example("\n: “a”, b")
def test_any_name_comes_back_as_it_was_and_stays_in_its_comment(name):
    data = {"name": name, "sections": {name: {"b": "1"}}, "beams": [{"section": name, "at": [name, name]}]}
    assert parse_yaml(to_yaml(data, f"From {name}"))[0] == data


def test_a_long_outline_is_folded_between_its_points():
    data = {"slabs": [{"section": "S", "points": [[f"{n}.125", "10.5"] for n in range(60)]}]}
    text = to_yaml(data)
    assert parse_yaml(text)[0] == data
    assert all(len(line) <= 120 and not line.endswith("125,") for line in text.splitlines())
