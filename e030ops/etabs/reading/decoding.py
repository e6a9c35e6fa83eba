"""An ETABS file's bytes as text. It is in the Windows code page of whoever saved it, and does not say which."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from e030ops.building.reading.source import ETABS_BINARY_SUFFIXES, decode, read_bytes
from e030ops.errors import InputError, Problem
from e030ops.text import Text

MOST_BYTES = 30_000_000
_HEAD, _MOST_SAMPLE = 4096, 20_000
_CONTROL = re.compile("[\x01-\x08\x0e-\x19\x1b-\x1f\ufffd]")
_LATIN = {
    "cp1252": "áéíóúñüçãõâêôàèäößåøºª°²³×",
    "cp1250": "áéíóúýąćęłńśźżčěřšůžőűăşţ",
    "cp1254": "çğıİöşü",
}
_OTHER_SCRIPTS = {
    "cp1251": "оеаинтсрвлкмдпуяыбжэ",
    "cp1256": "اليیمونرتبدسعقفهکكةطـ",
    "cp1253": "αοιετσνηυρπκμλςόάέίωδ",
    "cp1255": "יוהלארתבמשקדעןם",
    "cp874": "านรอกเงมยลวดทสตชคพื้ั่",
    "cp950": "層樓柱梁樑牆版板混凝土鋼筋屋頂地下上室基礎載重活靜震一二三大小",
    "cp936": "层楼柱梁墙板混凝土钢筋屋顶地下上室基础荷载重活恒震一二三大小",
    "cp932": "階層柱梁壁床版鉄筋屋根地下上基礎荷重震大小コンクリートスラブ",
    "cp949": "층기둥보벽슬래브콘크리트철근지붕하상초중진",
}
"""The commonest letters of each code page, or those of a building's names."""
_WESTERN = "".join(bytes([byte]).decode("cp1252", errors="ignore") or chr(byte) for byte in range(256))
"""Windows-1252 with no byte left undefined, so that names that differ stay different whatever the true page is."""


def read_model_text(path: Path) -> str:
    if path.suffix.casefold() in ETABS_BINARY_SUFFIXES:
        raise _binary(path)
    raw = read_bytes(path, MOST_BYTES, Text("If it is an .EDB, export its text: File > Export > ETABS .e2k Text File."))
    if _is_binary(raw[:_HEAD]):
        raise _binary(path)
    return decode_model(raw)


def _binary(path: Path) -> InputError:
    cause = Text("This is a binary file, such as ETABS's .EDB, and only the text of a model can be read.")
    remedy = Text("In ETABS, use File > Export > ETABS .e2k Text File; or give the .$et that lies beside the .EDB.")
    return InputError([Problem(cause, remedy, file=str(path))])


def _is_binary(head: bytes) -> bool:
    if head.removeprefix(codecs.BOM_UTF8).lstrip(b"\xff\xfe\0").startswith((b"$ ", b"$\0 \0")):
        return False
    text = decode(head) if _is_utf_16(head) else head.decode("latin-1")
    return len(_CONTROL.findall(text)) + text.count("\0") > len(text) / 20


def _is_utf_16(raw: bytes) -> bool:
    """With no mark, it shows by a zero in every other byte, and only there: line 1 may hold runs of zeros."""
    fewer, more = sorted((raw[0:400:2].count(0), raw[1:400:2].count(0)))
    return raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or (more > len(raw[:400]) / 4 > 10 * fewer)


def decode_model(raw: bytes) -> str:
    """The lines with names decide, since the dates and paths of the others may be in another encoding."""
    if _is_utf_16(raw):
        return decode(raw)
    raw = raw.removeprefix(codecs.BOM_UTF8)
    named = b"\n".join(line for line in raw.splitlines() if not line.isascii() and b'"' in line)
    if _reads(named, "utf-8"):
        return raw.decode("utf-8", errors="replace")
    sample = b" ".join(dict.fromkeys(word for word in named.split(b'"') if not word.isascii()))[:_MOST_SAMPLE]
    page = max((*_LATIN, *_OTHER_SCRIPTS), key=lambda page: _likeness(sample, page))
    if page == "cp1252" or not _reads(named, page):
        return codecs.charmap_decode(raw, "strict", _WESTERN)[0]
    return raw.decode(page, errors="replace")


def _reads(raw: bytes, encoding: str) -> bool:
    try:
        return raw.decode(encoding).encode(encoding) == raw
    except UnicodeError:
        return False


def _likeness(sample: bytes, page: str) -> int:
    """The bytes that read as common letters. Accents come one or two at a time, and other alphabets in whole words."""
    common, found = _LATIN.get(page) or _OTHER_SCRIPTS[page], 0
    for run in re.findall("[^\0-\x7f]+", sample.decode(page, errors="replace")):
        size = len(run.encode(page, errors="replace"))
        is_word = (size > 2 or size > len(run)) and run in (run.lower(), run.upper(), run.capitalize())
        if size <= 2 if page in _LATIN else is_word:
            found += sum(len(letter.encode(page)) for letter in run if letter in common or letter.lower() in common)
    return found
