"""The study file."""

from __future__ import annotations

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from e030ops.building.schema.fields import Entry, Name, OneOrMany, by_type, choice, distinct_names, quantity, whole
from e030ops.building.schema.placements import MOST_STOREYS
from e030ops.errors import Refusal
from e030ops.text import Text

MOST_CASES = 100_000
MOST_PATHS = 100
Number = Annotated[float, quantity("number", -1e12, 1e12)]
Positive = Annotated[float, quantity("number", 1e-12, 1e12)]
Values = Annotated[tuple[Any, ...], Field(min_length=1)]


class Variation(Entry):
    """`template` is text with `{}` where the value goes, as in `3/8@{}` or `{} cm`."""

    template: Name | None = None

    @model_validator(mode="after")
    def _makes_sense(self) -> Self:
        if self.template is not None and "{}" not in self.template:
            remedy = Text("Write {{}} where it goes, in quotes, as in '3/8@{{}}'.")
            raise Refusal(Text("The template has no place for the value."), remedy, ("template",))
        low, high = getattr(self, "low", None), getattr(self, "high", None)
        if low is not None and high is not None and low >= high:
            raise Refusal(Text("high does not exceed low."), Text("Swap them, or widen the range."), ("high",))
        return self


class Series(Variation):
    values: Values | None = None
    low: Number | None = None
    high: Number | None = None
    step: Positive | None = None

    @model_validator(mode="after")
    def _is_a_list_or_a_range(self) -> Self:
        if [self.low, self.high, self.step].count(None) != (3 if self.values else 0):
            raise Refusal(
                Text("These values are incomplete or given twice."), Text("Give values, or low, high and step.")
            )
        return self

    @property
    def count(self) -> int:
        if self.values:
            return len(self.values)
        return int((Decimal(str(self.high)) - Decimal(str(self.low))) / Decimal(str(self.step))) + 1

    def expanded(self) -> tuple[Any, ...]:
        """A range is stepped in decimals, so that it holds 0.3 and not 0.30000000000000004."""
        return self.values or tuple(
            f"{(Decimal(str(self.low)) + n * Decimal(str(self.step))).normalize():f}" for n in range(self.count)
        )


class Distribution(Variation):
    def draw(self, fractions: np.ndarray) -> tuple[Any, ...]:
        """The values below which these fractions lie. Six figures hide the last bits, which differ by platform."""
        return tuple(f"{value:.6g}" for value in self.quantiles(fractions))

    def quantiles(self, fractions: np.ndarray) -> np.ndarray:
        raise NotImplementedError


class Uniform(Distribution):
    type: Literal["uniform"]
    low: Number
    high: Number

    def quantiles(self, fractions: np.ndarray) -> np.ndarray:
        return self.low + fractions * (self.high - self.low)


class Normal(Distribution):
    type: Literal["normal"]
    mean: Number
    sd: Positive
    low: Number | None = None
    high: Number | None = None

    def quantiles(self, fractions: np.ndarray) -> np.ndarray:
        from scipy.stats import truncnorm

        low = -math.inf if self.low is None else (self.low - self.mean) / self.sd
        high = math.inf if self.high is None else (self.high - self.mean) / self.sd
        return truncnorm.ppf(fractions, low, high, self.mean, self.sd)


class Lognormal(Distribution):
    """`mean` and `sd` are those of the value, not of its logarithm."""

    type: Literal["lognormal"]
    mean: Positive
    sd: Positive

    def quantiles(self, fractions: np.ndarray) -> np.ndarray:
        from scipy.special import ndtri

        variance = math.log1p((self.sd / self.mean) ** 2)
        return self.mean * np.exp(math.sqrt(variance) * ndtri(fractions) - variance / 2)


class Triangular(Distribution):
    type: Literal["triangular"]
    low: Number
    mode: Number
    high: Number

    @model_validator(mode="after")
    def _peaks_inside(self) -> Self:
        if not self.low <= self.mode <= self.high:
            raise Refusal(Text("mode is not between low and high."), Text("Give a value in that range."), ("mode",))
        return self

    def quantiles(self, fractions: np.ndarray) -> np.ndarray:
        from scipy.stats import triang

        width = self.high - self.low
        return triang.ppf(fractions, (self.mode - self.low) / width, self.low, width)


class Integer(Distribution):
    type: Literal["integer"]
    low: Annotated[int, whole(0, 999_999)]
    high: Annotated[int, whole(0, 999_999)]

    def quantiles(self, fractions: np.ndarray) -> np.ndarray:
        return self.low + np.floor(fractions * (self.high - self.low + 1))


class Choice(Distribution):
    type: Literal["choice"]
    values: Values

    def draw(self, fractions: np.ndarray) -> tuple[Any, ...]:
        return tuple(self.values[int(fraction * len(self.values))] for fraction in fractions)


AnyDistribution = Annotated[
    Uniform | Normal | Lognormal | Triangular | Integer | Choice,
    by_type(
        {
            "uniform": Uniform,
            "normal": Normal,
            "lognormal": Lognormal,
            "triangular": Triangular,
            "integer": Integer,
            "choice": Choice,
        }
    ),
]


def _as_series(value: Any) -> Any:
    if isinstance(value, Mapping):
        return value
    if not isinstance(value, list):
        raise Refusal(Text("A list is expected here."), Text("Write [a, b], or put a fixed value under set."))
    return {"values": value}


SeriesByPath = Annotated[dict[str, Annotated[Series, BeforeValidator(_as_series)]], Field(max_length=MOST_PATHS)]


class Sample(Entry):
    count: Annotated[int, whole(1, MOST_CASES)]
    seed: Annotated[int, whole(0, 2**32 - 1)]
    vary: Annotated[dict[str, AnyDistribution], Field(min_length=1, max_length=MOST_PATHS)]


class StudyFile(Entry):
    """A parameter study of one building."""

    format: Annotated[int, choice(1)] = 1
    name: Name = ""
    base: Any
    job: Annotated[str, choice("check", "design", "run", "history")] = "check"
    set: Annotated[dict[str, Any], Field(max_length=MOST_PATHS), AfterValidator(distinct_names)] = {}
    grid: SeriesByPath = {}
    paired: SeriesByPath = {}
    sample: Sample | None = None
    weights: Annotated[str, choice("given", "computed")] | None = None
    typical_storey: Annotated[int, whole(1, MOST_STOREYS)] | None = None
    time_limit: Annotated[float, quantity("number", 0.001, 1e6)] = 3600.0
    plot: Annotated[tuple[Name, ...], OneOrMany] = ()

    @model_validator(mode="after")
    def _has_a_sensible_count(self) -> Self:
        if not (self.grid or self.paired or self.sample):
            raise Refusal(Text("The study varies nothing."), Text("Add grid, paired or sample."))
        counts = [series.count for series in self.paired.values()]
        if len({*counts}) > 1:
            cause = Text("Paired lists differ in length: {counts}.", counts=counts)
            raise Refusal(cause, Text("Give each the same number of values."), ("paired",))
        if self.count > MOST_CASES:
            cause = Text("The study has {count:,} cases, and the most is {most:,}.", count=self.count, most=MOST_CASES)
            remedy = Text("Give fewer values, or draw a sample in place of a grid.")
            raise Refusal(cause, remedy, ("grid" if self.grid else "paired",))
        return self

    @property
    def count(self) -> int:
        pairs = max((series.count for series in self.paired.values()), default=1)
        return (
            math.prod(series.count for series in self.grid.values()) * pairs * (self.sample.count if self.sample else 1)
        )
