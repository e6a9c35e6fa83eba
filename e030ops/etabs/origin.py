"""What a building that came from ETABS must tell its user."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from e030ops.building.units import Units
from e030ops.etabs.importing.notes import Note
from e030ops.etabs.reading.periods import Periods
from e030ops.text import Text

MODES_COMPARED = 3
SAME_WEIGHT = 0.001
_MOST_LABELS, _LONGEST_LABEL = 6, 40


@dataclass(frozen=True)
class Origin:
    """The weights are the whole building's as it was imported, in kN: by the file's mass source, and as E.030 counts
    it. `has_weights` says that the storeys were given the first. `unread_log` lay beside the model with no periods."""

    file: str
    notes: tuple[Note, ...]
    mass_weight: float
    e030_weight: float
    has_weights: bool
    period_causes: tuple[Text, ...]
    periods: Periods | None = None
    unread_log: str = ""

    @property
    def warning(self) -> Text:
        if not self.notes:
            return Text("The building was imported from ETABS.")
        return Text(
            "The building was imported from ETABS. Read what was left out or approximated: {count} in all.",
            count=len(self.notes),
        )

    def weight(self, units: Units) -> Iterator[Text]:
        size, ratio = units.size("force"), self.mass_weight / self.e030_weight
        if abs(ratio - 1) < SAME_WEIGHT:
            yield Text(
                "The mass source of the ETABS model gives E.030's weight, {weight:.1f} {unit}.",
                weight=self.mass_weight / size,
                unit=units.force,
            )
            return
        yield Text(
            "The mass source of the ETABS model weighs {own:.1f} {unit}, which is {gap:+.1f} % from E.030's weight of "
            "{code:.1f} {unit}.",
            own=self.mass_weight / size,
            code=self.e030_weight / size,
            gap=100 * (ratio - 1),
            unit=units.force,
        )
        if self.has_weights:
            yield Text(
                "The storeys take the mass source's. To use E.030's, remove weight from each of the storeys in the "
                "building file that e030ops import writes."
            )

    def beside(self, ours: Sequence[float]) -> list[tuple[int, float, float, float]]:
        """Each of the first modes' number, ETABS's period, ours, and by what percentage ours is longer."""
        pairs = zip(self.periods.values[:MODES_COMPARED] if self.periods else (), ours, strict=False)
        return [(mode, theirs, float(own), 100 * (own / theirs - 1)) for mode, (theirs, own) in enumerate(pairs, 1)]

    def about_periods(self, *, are_compared: bool) -> Iterator[Text]:
        if self.unread_log:
            yield Text("No periods could be read from {file}.", file=self.unread_log)
        if self.periods and are_compared:
            yield Text(
                "ETABS's periods are from {file}, which may be of an earlier state of the model. Modes are paired in "
                "order of period.",
                file=self.periods.file,
            )
            yield from (Text("May set them apart: {cause}", cause=cause) for cause in self.period_causes)


def sentence(note: Note, *, whole: bool) -> Text:
    """With every label if it is `whole`, and otherwise the first few."""
    if not note.labels:
        return Text("{what} {effect}", what=note.what, effect=note.effect)
    labels: list[str | Text] = list(note.labels)
    if not whole:
        labels = [label[:_LONGEST_LABEL] for label in note.labels[:_MOST_LABELS]]
        if more := len(note.labels) - len(labels):
            labels.append(Text("and {count} more", count=more))
    return Text(
        "{what} {effect} Count: {count} ({labels}).",
        what=note.what,
        effect=note.effect,
        count=note.count,
        labels=labels,
    )
