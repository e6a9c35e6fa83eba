"""The table, curves and figures of a sweep, made from the records in its folder."""

from __future__ import annotations

import io
import json
import math
import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from e030ops.errors import InputError, Problem
from e030ops.report.formats import folder
from e030ops.report.sweep import content as sweep_content
from e030ops.sweeps import measures, paths
from e030ops.sweeps.record import Record
from e030ops.sweeps.store import Store
from e030ops.sweeps.study import Case, Parameter, Study
from e030ops.sweeps.worker import versions
from e030ops.text import Text

if TYPE_CHECKING:
    import pandas as pd

_CURVES_PER_GROUP = 100
_PLOTTED = {
    "check": ("drift", "design_shear"),
    "design": ("drift", "steel"),
    "run": ("ductility", "peak_shear", "history_drift"),
    "history": ("history_drift", "history_base_shear"),
}


def tabulate(study: Study, rows: Iterable[tuple[Case, Record]], *, with_results: bool = True) -> pd.DataFrame:
    import pandas as pd

    kinds = measures.columns(study.file.job) if with_results else {}
    cells: dict[str, list[Any]] = {key: [] for key in ("id", "status", "reason", "seconds", *kinds)}
    base = study.base.file
    picks, pushed = [], {way for way in base.pushover.directions if base.modelling.plane in (None, way[1])}
    for case, record in rows:
        row = record.results | {"id": case.id} | vars(record)
        for key, column in cells.items():
            column.append(row.get(key))
        picks.append(case.picks)
        pushed |= {*record.curves}
    if with_results:
        is_shaken = study.base.file.history is not None or any(cells.get("history", ()))
        kinds = measures.columns(study.file.job, [way for way in measures.SUFFIXES if way in pushed], is_shaken)

    columns: dict[str, Any] = {"case": range(1, len(picks) + 1)}
    units = {}
    for index, parameter in enumerate(study.parameters):
        values = _input_values(parameter)
        columns[parameter.path] = values.take([own[index] for own in picks]).reset_index(drop=True)
        if pd.api.types.is_numeric_dtype(values) and not parameter.template:
            units[parameter.path] = paths.unit_of(study.base, parameter.path)
    columns |= {key: cells[key] for key in ("status", "reason")}
    for key, kind in kinds.items():
        if kind in (measures.TEXT, measures.VERDICT):
            columns[key] = [cell or (measures.NOT_EVALUATED if kind == measures.VERDICT else "") for cell in cells[key]]
        else:
            columns[key] = pd.Series(cells[key], dtype=float)
            units[key] = study.base.units.force if kind == measures.FORCE else kind
    if with_results:
        columns["seconds"], units["seconds"] = pd.Series(cells["seconds"], dtype=float), "s"
    columns |= {"id": cells["id"]} | {f"{name}_version": number for name, number in versions().items()}
    table = pd.DataFrame(columns)
    table.attrs = {
        "name": study.name,
        "job": study.file.job,
        "parameters": [parameter.path for parameter in study.parameters],
        "units": {key: unit for key, unit in units.items() if unit},
    }
    return table


def _input_values(parameter: Parameter) -> pd.Series:
    """Numbers if every value is a bare number, and otherwise text as it was typed."""
    import pandas as pd

    for kind in (int, float):
        try:
            numbers = [math.nan if value is None else kind(value) for value in parameter.values]
        except (TypeError, ValueError):
            continue
        if all(abs(number) < 1e15 for number, value in zip(numbers, parameter.values, strict=True) if value):
            return pd.Series(numbers)
    return pd.Series([v if isinstance(v, str) else json.dumps(v, ensure_ascii=False) for v in parameter.values])


def save(study: Study, store: Store, cases: Sequence[Case], *, figures: bool) -> pd.DataFrame:
    """Replace the folder's tables and figures with those of these cases."""

    def record(case: Case) -> Record:
        return Record("invalid", case.refusal) if case.refusal else store.read(case.id) or Record("pending")

    table = tabulate(study, ((case, record(case)) for case in cases))
    table.attrs["folder"] = str(store.folder.absolute())
    files = {"results.parquet": table.to_parquet(index=False), "results.csv": sweep_content.to_csv(table)}
    if study.file.job == "run":
        files["curves.parquet"] = _curves_file(table, store)
    if figures:
        drawn = read_curves(sweep_content.spread(table)) if study.file.job == "run" else None
        plotted = study.file.plot or [
            key for key in table if key in {name + end for name in _PLOTTED[study.file.job] for end in _ends()}
        ]
        files |= sweep_content.figures(table, [str(key) for key in plotted], drawn)
    folder.write(store.folder, files, study.inputs)
    return table


def _ends() -> list[str]:
    return ["", *(f"_{suffix}" for suffix in measures.SUFFIXES.values())]


def read_curves(table: pd.DataFrame, folder: str | os.PathLike[str] | None = None) -> pd.DataFrame:
    """The capacity curves of a sweep's rows, one row per step. Give `folder` if the sweep's has moved."""
    import pandas as pd

    store = Store(Path(folder or table.attrs["folder"]))
    if not store.marker.exists():
        cause, remedy = Text("There is no sweep in this folder."), Text("Give the folder that holds its results.")
        raise InputError([Problem(cause, remedy, file=str(store.folder))])
    store.require_format()
    kinds: dict[str, Any] = {
        "case": "int64",
        "direction": "string",
        "step": "int64",
        "displacement": "float",
        "shear": "float",
    }
    curves = pd.DataFrame(_steps(table, store), columns=list(kinds)).astype(kinds)
    curves.attrs = {"units": {"displacement": "m", "shear": table.attrs["units"]["weight"]}}
    return curves


def _steps(table: pd.DataFrame, store: Store) -> Iterator[tuple[int, str, int, float, float]]:
    for number, case_id in zip(table["case"], table["id"], strict=True):
        record = store.read(case_id)
        for direction, (displacements, shears) in record.curves.items() if record else ():
            for step, (displacement, shear) in enumerate(zip(displacements, shears, strict=True)):
                yield number, direction, step, displacement, shear


def _curves_file(table: pd.DataFrame, store: Store) -> bytes:
    """A few cases at a time, so that the curves are never all in memory uncompressed."""
    import pyarrow
    from pyarrow import parquet

    stream, empty = io.BytesIO(), read_curves(table.iloc[:0], store.folder)
    schema = parquet.read_schema(io.BytesIO(empty.to_parquet(index=False)))
    with parquet.ParquetWriter(stream, schema) as writer:
        for start in range(0, len(table), _CURVES_PER_GROUP):
            curves = read_curves(table.iloc[start : start + _CURVES_PER_GROUP], store.folder)
            writer.write_table(pyarrow.Table.from_pandas(curves, schema, preserve_index=False))
    return stream.getvalue()
