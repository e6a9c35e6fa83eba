"""One line of an ETABS text model as its words."""

from __future__ import annotations

import re

Words = tuple[list[str], list[bool]]
"""Without their quotes, and whether each had them."""

_LONE_INCH_MARK = re.compile(r'(?<=\d)""(?=\s|$)')


def split_words(line: str) -> Words | None:
    """None if a quote is left open. A name's quotes are doubled, but a closing inch mark is also read undoubled."""
    return _split(line) or _split(_LONE_INCH_MARK.sub('"""', line))


def _split(line: str) -> Words | None:
    parts = line.split('"')
    if len(parts) % 2 == 0:
        return None
    words: list[str] = []
    is_quoted: list[bool] = []
    pieces: list[str] = []
    for index in range(0, len(parts), 2):
        between, is_last = parts[index], index == len(parts) - 1
        if between or is_last:
            if between and not is_last and not between[-1].isspace():
                return None
            if pieces:
                words.append('"'.join(pieces))
                is_quoted.append(True)
                pieces = []
            bare = between.split()
            words += bare
            is_quoted += [False] * len(bare)
        if not is_last:
            pieces.append(parts[index + 1])
    return words, is_quoted
