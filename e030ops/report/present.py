"""Showing and saving any result, through its content."""

from __future__ import annotations

import json
import math
import platform
from collections.abc import Mapping
from contextlib import AbstractContextManager
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING, Any

from e030ops import __version__, language
from e030ops.building.model import Building
from e030ops.errors import InputError, Problem
from e030ops.report.content.document import Block, Scene
from e030ops.report.content.model import Chart, Content
from e030ops.report.content.table import Table, printable
from e030ops.report.etabs import content as etabs
from e030ops.report.formats import notebook, pictures, terminal
from e030ops.report.formats.folder import FIGURES, RESULTS, TABLES, is_same_file, write
from e030ops.report.results import content_of, level_names_of
from e030ops.report.whole import brief
from e030ops.text import Text, level_name, level_names, naming_levels

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

FORMAT = 1


def summary(result: object) -> str:
    with _naming(result):
        return terminal.render(etabs.added_to(brief.content(result), result))


def one_line(result: object) -> str:
    with _naming(result):
        content = _content(result)
        return printable(" ".join([f"<{type(result).__name__} {content.title!r}:", *map(str, content.verdicts)]) + ">")


def as_html(result: object) -> str:
    with _naming(result):
        return notebook.render(_content(result))


def building_as_html(building: Building) -> str:
    from e030ops.report.whole.building import overview

    with _naming(building):
        return notebook.titled_table(building.name, overview(building))


def plot(result: object, ax: Axes | None = None, lang: str | None = None) -> Axes:
    with _speaking(lang), _naming(result):
        chart = _content(result).main_chart
        if ax is None:
            # Only pyplot's own figures appear in a notebook or on `show()`.
            from matplotlib import pyplot

            ax = pyplot.figure(figsize=chart.size, layout="constrained").add_subplot()
        chart.draw(ax)
    return ax


def frames(result: object) -> dict[str, pd.DataFrame]:
    import pandas as pd

    with _naming(result):
        return {
            table.key: pd.DataFrame(table.records(), columns=[column.key for column in table.as_data().columns])
            for table in _tables(_content(result))
        }


def save(result: object, folder: Path, *, report: bool = True, lang: str | None = None) -> Path:
    with _speaking(lang), _naming(result):
        content = _content(result)
        files = {f"{TABLES}/{table.key}.csv": table.to_csv() for table in _tables(content)}
        if report:
            files |= _report(result, content)
        for name, own in content.files.items():
            is_input = any(is_same_file(folder / name, source) for source in content.inputs)
            files[content.spare_names.get(name, name) if is_input else name] = own
        write(folder, {**files, RESULTS: _json(content)}, content.inputs)
    return folder


def _content(result: object) -> Content:
    return etabs.added_to(content_of(result), result)


def _naming(result: object) -> AbstractContextManager[None]:
    return naming_levels(level_names_of(result))


def _speaking(lang: str | None) -> AbstractContextManager[None]:
    if lang not in (None, *language.LANGUAGES):
        cause = Text("There is no language '{lang}'.", lang=lang)
        raise InputError([Problem(cause, Text("Use en for English or es for Spanish."))])
    return language.speaking(lang)


def _tables(content: Content) -> list[Table]:
    return [table for section in content.sections for table in section.tables]


def _report(result: object, content: Content) -> dict[str, bytes]:
    from e030ops.report.formats import excel, html, word
    from e030ops.report.whole import chapters

    document = chapters.document_of(result)
    blocks = [block for chapter in document.chapters for block in chapter.blocks] if document else []
    charts = _charts([*blocks, *(chart for section in content.sections for chart in section.charts)])
    with pictures.shared(charts):
        files = {"results.xlsx": excel.render(content.title, content.verdicts, [t.as_data() for t in _tables(content)])}
        if document:
            files |= {"report.html": html.render(document), "report.docx": word.render(document)}
        for chart in charts:
            drawn = pictures.picture(chart)
            files |= {f"{FIGURES}/{chart.key}.png": drawn.png, f"{FIGURES}/{chart.key}.svg": drawn.svg}
    return files


def _charts(blocks: list[Block]) -> list[Chart]:
    """Of those that share a key, the first."""
    found: dict[str, Chart] = {}
    for block in blocks:
        chart = block.still if isinstance(block, Scene) else block
        if isinstance(chart, Chart):
            found.setdefault(chart.key, chart)
    return list(found.values())


def _json(content: Content) -> bytes:
    """ASCII, so that it reads the same whatever encoding opens it."""
    versions = {"e030ops": __version__, "python": platform.python_version()}
    versions |= {name: _version(name) for name in ("openseespy", "numpy")}
    data = _plain({"format": FORMAT, **content.data, "versions": versions})
    return (json.dumps(data, indent=1, allow_nan=False) + "\n").encode()


def _version(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return "unknown"


def _plain(value: Any) -> Any:
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping):
        return _with_level_names({key: _plain(item) for key, item in value.items()})
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return str(value) if isinstance(value, Text) else value


def _with_level_names(record: dict[str, Any]) -> dict[str, Any]:
    """Beside the storeys of what is no row of a table."""
    if level_names():
        if isinstance(storey := record.get("storey"), int):
            record.setdefault("storey_name", level_name(storey) or None)
        if isinstance(storeys := record.get("storeys"), list) and all(isinstance(each, int) for each in storeys):
            record.setdefault("storey_names", [level_name(each) or None for each in storeys])
    return record
