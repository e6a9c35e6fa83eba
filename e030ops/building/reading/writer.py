"""A file's data as YAML that looks typed by hand."""

from __future__ import annotations

import re
from typing import Any

import yaml

from e030ops.building.reading.typed_yaml import NULLS

_WIDTH, _FOLD = 120, 100
_TIDIED = re.compile("[“”\u00a0\u00ad\u2002\u2003\u2007\u2009\u200b\u202f\u3000]")
"""Characters that the reader takes for slips of typing, and so are written as escapes."""


def to_yaml(data: dict[str, Any], heading: str = "") -> str:
    """Each top-level key is a block, and each entry under it one line where that fits. Comments are not kept."""
    blocks = []
    for key, value in data.items():
        if value is not None:
            document = yaml.MappingNode("tag:yaml.org,2002:map", [(_node(key, 0), _node(value, 0))], flow_style=False)
            blocks.append(yaml.serialize(document, Dumper=_Dumper, allow_unicode=True, width=10 * _WIDTH))
    body = "".join(("\n" if block.count("\n") > 1 else "") + block for block in blocks)
    return as_comments(heading) + _TIDIED.sub(lambda found: f"\\u{ord(found[0]):04x}", body)


def as_comments(text: str) -> str:
    """Whatever the text holds, none of it leaves its comment or makes the file unreadable."""
    lines = ("".join(c if c.isprintable() else " " for c in line) for line in text.splitlines())
    return "".join(f"# {line}".rstrip() + "\n" for line in lines)


class _Dumper(yaml.BaseDumper):
    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, indentless=False)

    def expect_flow_sequence_item(self) -> None:
        """A long list is folded between its own items, and never inside one."""
        if self.flow_level > 1 or self.column < _FOLD or isinstance(self.event, yaml.SequenceEndEvent):
            super().expect_flow_sequence_item()
            return
        self.write_indicator(",", need_whitespace=False)
        self.write_indent()
        self.states.append(self.expect_flow_sequence_item)
        self.expect_node(sequence=True)

    def analyze_scalar(self, scalar: str) -> Any:
        """A range such as A-1:B-2 needs no quotes, though PyYAML would add them."""
        return super().analyze_scalar(scalar) if not _is_range(scalar) else _as_plain(super().analyze_scalar(scalar))


def _is_range(text: str) -> bool:
    return all(part[:1].isalnum() and part.replace("-", "").isalnum() for part in text.split(":"))


def _as_plain(analysis: Any) -> Any:
    analysis.allow_flow_plain = True
    return analysis


def _node(value: Any, depth: int) -> yaml.Node:
    is_flow = depth > 0 and (len(str(value)) < 1.15 * _WIDTH or depth > 1)
    if isinstance(value, dict):
        pairs = [(_node(key, depth + 1), _node(item, depth + 1)) for key, item in value.items() if item is not None]
        return yaml.MappingNode("tag:yaml.org,2002:map", pairs, flow_style=is_flow)
    if isinstance(value, list):
        return yaml.SequenceNode(
            "tag:yaml.org,2002:seq", [_node(item, depth + 1) for item in value], flow_style=is_flow
        )
    text = str(value).lower() if isinstance(value, bool) else str(value)
    is_escaped = text in NULLS or not text.isprintable() or _TIDIED.search(text)
    return yaml.ScalarNode("tag:yaml.org,2002:str", text, style='"' if is_escaped else None)
