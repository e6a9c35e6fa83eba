"""What a building that came from ETABS must tell its user."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from e030ops.building.units import Units
from e030ops.etabs.importing.notes import Note
from e030ops.etabs.reading.periods import Periods
from e030ops.text import Text, runs

_MODES_COMPARED = 3
_SAME_WEIGHT = 0.001
_MOST_LABELS, _LONGEST_LABEL = 6, 40


@dataclass(frozen=True)
class Origin:
    """The weights are the whole building's as it was imported, in kN: by the file's mass source, and as E.030 counts
    it for `category`. `has_weights` says that the storeys give theirs. `unread_log` lay beside the model, and gave no
    periods."""

    file: str
    levels: tuple[str, ...]
    notes: tuple[Note, ...]
    mass_weight: float
    e030_weight: float
    category: str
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
        size, gap = units.size("force"), self.mass_weight / self.e030_weight - 1
        code = Text(
            "E.030's weight for category {category}, {weight:.1f} {unit}",
            category=self.category,
            weight=self.e030_weight / size,
            unit=units.force,
        )
        if not self.mass_weight:
            yield Text("The ETABS model has no mass, so the building takes {code}.", code=code)
        elif abs(gap) < _SAME_WEIGHT:
            yield Text("The mass source of the ETABS model gives {code}.", code=code)
        else:
            yield Text(
                "The mass source of the ETABS model gives {own:.1f} {unit}: {gap:+.1f} % against {code}.",
                own=self.mass_weight / size,
                unit=units.force,
                gap=100 * gap,
                code=code,
            )
        if self.has_weights:
            yield Text(
                "Each level's weight is given. To use E.030's, remove weight from each of the storeys in the building "
                "file that e030ops import writes."
            )

    def beside(self, ours: Sequence[float]) -> list[tuple[int, float, float, float]]:
        """Each of the first modes' number, ETABS's period, ours, and by what percentage ours is longer."""
        pairs = zip(self.periods.values[:_MODES_COMPARED] if self.periods else (), ours, strict=False)
        return [(mode, theirs, float(own), 100 * (own / theirs - 1)) for mode, (theirs, own) in enumerate(pairs, 1)]

    def about_periods(self, *, are_compared: bool) -> Iterator[Text]:
        if self.unread_log:
            yield Text("No periods could be read from {file}.", file=Path(self.unread_log).name)
        if self.periods and are_compared:
            yield Text(
                "ETABS's periods are from {file}, which may be of an earlier state of the model. Modes are paired in "
                "order of period.",
                file=Path(self.periods.file).name,
            )
            yield from (Text("May set them apart: {cause}", cause=cause) for cause in self.period_causes)

    def sentences(self, *, whole: bool) -> Iterator[Text]:
        """One for each note: with every label if it is `whole`, and otherwise with the first few."""
        for note in self.notes:
            if note.labels:
                labels = self.labels(note, None if whole else _MOST_LABELS)
                yield Text(
                    "{what} {effect} Count: {count}. In ETABS: {labels}.",
                    what=note.what,
                    effect=note.effect,
                    count=note.count,
                    labels=labels,
                )
            else:
                yield Text("{what} {effect}", what=note.what, effect=note.effect)

    def labels(self, note: Note, most: int | None = None) -> list[Text | str]:
        """Those that share their storeys go together, as in B1, B2 (Story1 to Story8)."""
        numbers = {f"{name})": number for number, name in enumerate(self.levels, 1)}
        storeys: dict[str, set[int]] = defaultdict(set)
        for label in note.labels:
            own, _, level = label.partition(" (")
            storeys[own if level in numbers else label].update([numbers[level]] if level in numbers else ())
        groups: dict[frozenset[int], list[str]] = defaultdict(list)
        for label in list(storeys)[:most]:
            groups[frozenset(storeys[label])].append(label[:_LONGEST_LABEL] if most else label)
        said: list[Text | str] = []
        for shared, labels in groups.items():
            together = Text("{labels} ({where})", labels=labels, where=runs(shared)).with_levels(self.levels)
            said += [together] if shared else labels
        more = len(storeys) - sum(map(len, groups.values()))
        return [*said, Text("and {count} more", count=more)] if more else said
