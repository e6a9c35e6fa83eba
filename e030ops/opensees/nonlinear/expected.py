"""Members with expected material strengths in place of the specified ones."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable
from typing import Any, TypeVar

from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.plans import Post
from e030ops.building.layout.wall_shape import WallShape
from e030ops.building.profiles import ConcreteProfile, WallProfile
from e030ops.building.schema.materials import Steel
from e030ops.building.schema.settings import StrengthFactors

T = TypeVar("T")
MemberT = TypeVar("MemberT", bound=Beam | Column | Wall)


class Expected:
    """Moduli and masonry stay as they are. Members that shared a profile or a shape still do."""

    def __init__(self, factors: StrengthFactors) -> None:
        self._factors = factors
        self._made: dict[object, Any] = {}

    def _once(self, given: T, make: Callable[[T], T]) -> T:
        if given not in self._made:
            self._made[given] = make(given)
        return self._made[given]

    def __call__(self, member: MemberT) -> MemberT:
        if self._factors.concrete == self._factors.steel == 1:
            return member
        if isinstance(member, Column):
            return dataclasses.replace(member, post=self._once(member.post, self._stronger_post))
        if isinstance(member, Wall):
            return dataclasses.replace(member, shape=self._once(member.shape, self._stronger_shape))
        return dataclasses.replace(member, profile=self._once(member.profile, self._stronger_profile))

    def _stronger_post(self, post: Post) -> Post:
        return dataclasses.replace(post, profile=self._once(post.profile, self._stronger_profile))

    def _stronger_shape(self, shape: WallShape) -> WallShape:
        posts = tuple((self._once(post, self._stronger_post), share) for post, share in shape.posts)
        return dataclasses.replace(shape, profile=self._once(shape.profile, self._stronger_profile), posts=posts)

    def _stronger_profile(self, profile: T) -> T:
        if not isinstance(profile, ConcreteProfile):
            return profile
        given = profile.concrete
        concrete = given.model_copy(update={"fc": given.fc * self._factors.concrete, "E": given.modulus})
        steel, tie_steel = self._steel(profile.steel), self._steel(profile.tie_steel)
        stronger: dict[str, Any] = {"concrete": concrete, "steel": steel, "tie_steel": tie_steel}
        if isinstance(profile, WallProfile):
            stronger["zone_steels"] = {key: self._steel(own) for key, own in profile.zone_steels.items()}
        return dataclasses.replace(profile, **stronger)

    def _steel(self, steel: Steel) -> Steel:
        factor = self._factors.steel
        plateau_end = max(steel.plateau_end, 1.2 * factor * steel.fy / steel.E)
        return steel.model_copy(
            update={"fy": factor * steel.fy, "fu": factor * steel.ultimate_strength, "hardening_strain": plateau_end}
        )
