"""The sentences, tables and files of `record`."""

from __future__ import annotations

from functools import partial

import numpy as np

from e030ops.building.schema.history import RecordEntry
from e030ops.building.units import SYSTEMS
from e030ops.report.content.model import Chart, Content, Section
from e030ops.report.content.table import Column, Table
from e030ops.report.record.charts import SPECTRA, draw_spectra, draw_traces, label_of
from e030ops.report.record.data import measured_data
from e030ops.studies.record import Record, Records
from e030ops.text import Text

_UNITS = SYSTEMS["kN"]
_RECORD = Column("record", Text("Record"))
_SHOWN_PERIODS = (0.1, 0.2, 0.5, 1.0, 2.0)
_SHOWN_MEASURES = ("record", "peak", "peak_velocity", "peak_displacement", "arias_intensity", "significant_duration")


def content(result: Records) -> Content:
    records = result.records
    name = records[0].name if len(records) == 1 else str(Text("{count} records", count=len(records)))
    spectra = Chart("spectra", partial(draw_spectra, records, name), (8.0, 5.0), SPECTRA)
    traces = [
        Chart(f"traces_{n}", partial(draw_traces, record), (5.5 + 2.5 * len(record.traces), 6.5))
        for n, record in enumerate(records, 1)
    ]
    measures = _measures(records)
    read = (*map(_sentence, records), *_processing(result.options))
    brief = measures.only(*_SHOWN_MEASURES)
    return Content(
        title=name,
        sections=(
            Section(Text("Ground motions"), read, charts=tuple(traces)),
            Section(measures.title, (brief,), (measures,)),
            Section(SPECTRA, (_ordinates(records),), (_spectra(records),), (spectra,)),
            Section(
                Text("Warnings"),
                tuple(Text("{file}: {warning}", file=r.name, warning=each) for r in records for each in r.warnings),
            ),
        ),
        verdicts=(),
        data={"name": name, "records": [measured_data(r.name, r.step, r.components, r.warnings) for r in records]},
        main_chart=spectra,
        inputs=tuple(record.path for record in records),
        files={f"record_{n}.txt": _columns(record) for n, record in enumerate(records, 1)},
    )


def _sentence(record: Record) -> Text:
    count = record.components[0].count
    return Text(
        "{name}: {count} samples every {step:g} s, {duration:.2f} s in all, read in {unit}.",
        name=record.name,
        count=count,
        step=record.step,
        duration=(count - 1) * record.step,
        unit=record.unit,
    )


def _processing(entry: RecordEntry) -> list[Text]:
    done = (
        (entry.factor != 1, Text("Multiplied by {factor:g}.", factor=entry.factor)),
        (entry.start, Text("The first {start:g} s are left out.", start=entry.start)),
        (entry.duration, Text("At most {duration:g} s are kept.", duration=entry.duration)),
        (entry.highpass, Text("Frequencies below {corner:g} Hz are filtered out.", corner=entry.highpass)),
        (entry.lowpass, Text("Frequencies above {corner:g} Hz are filtered out.", corner=entry.lowpass)),
        (entry.baseline, Text("The baseline is corrected.")),
    )
    return [sentence for is_done, sentence in done if is_done]


def _measures(records: tuple[Record, ...]) -> Table:
    columns = [
        _RECORD,
        Column("step", Text("Time step"), decimals=4, unit="s"),
        Column("count", Text("Samples")),
        Column("peak", Text("PGA"), decimals=4, unit="g"),
        Column("peak_velocity", Text("PGV"), decimals=3, unit="m/s"),
        Column("peak_displacement", Text("PGD"), decimals=3, unit="m"),
        Column("arias_intensity", Text("Arias"), decimals=3, unit="m/s"),
        Column("significant_duration", Text("D5-95"), decimals=1, unit="s"),
        Column("strong_start", Text("Strong phase from"), decimals=1, unit="s"),
        Column("strong_end", Text("Strong phase to"), decimals=1, unit="s"),
    ]
    rows = [
        (label_of(record, each.name), record.step, each.count, each.peak, each.peak_velocity, each.peak_displacement)
        + (each.arias_intensity, each.significant_duration, *each.strong_phase)
        for record in records
        for each in record.components
    ]
    return Table.of("measures", Text("Intensity measures"), _UNITS, columns, rows)


def _ordinates(records: tuple[Record, ...]) -> Table:
    columns = [Column(f"{T:g}", Text("Sa {period:g} s", period=T), decimals=4, unit="g") for T in _SHOWN_PERIODS]
    rows = [
        (label_of(record, each.name), *np.interp(_SHOWN_PERIODS, each.periods, each.accelerations))
        for record in records
        for each in record.components
    ]
    return Table.of("ordinates", SPECTRA, _UNITS, [_RECORD, *columns], rows)


def _spectra(records: tuple[Record, ...]) -> Table:
    """A row for each component and period, so that no name has to serve as a key."""
    columns = [
        _RECORD,
        Column("period", Text("Period"), decimals=3, unit="s"),
        Column("acceleration", Text("Pseudo-acceleration"), decimals=4, unit="g"),
    ]
    rows = [
        (label_of(record, each.name), *point)
        for record in records
        for each in record.components
        for point in zip(each.periods, each.accelerations, strict=True)
    ]
    return Table.of("spectra", SPECTRA, _UNITS, columns, rows)


def _columns(record: Record) -> bytes:
    """The motion as processed, which reads back with no options. ETABS runs on Windows, hence the line ends."""
    names = ["t (s)", *("a (g)" if record.is_undirected else f"{name} (g)" for name in record.traces)]
    samples = np.array(list(record.traces.values())).T.tolist()
    rows = ([f"{n * record.step:.10g}", *(f"{value:.7e}" for value in row)] for n, row in enumerate(samples))
    return "".join("\t".join(row) + "\r\n" for row in (names, *rows)).encode()
