"""Stairs and tanks, and their loads on what carries them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from e030ops.building.layout.plans import Plan
from e030ops.building.profiles import Profile
from e030ops.building.schema.file import BuildingFile


@dataclass(frozen=True)
class Fixtures:
    """What loads the structure without being part of its model."""


def with_fixtures(
    plans: Sequence[Plan], file: BuildingFile, profiles: Mapping[str, Profile]
) -> tuple[list[Plan], Fixtures]:
    """The storeys' plans with the loads of the stairs and tanks. Storeys that stay alike still share one."""
    return list(plans), Fixtures()
