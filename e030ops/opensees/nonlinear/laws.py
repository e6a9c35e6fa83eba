"""Our material and section laws as OpenSees materials and sections."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from e030ops.opensees.commands import Commands, elastic_material
from e030ops.sections.curvature import MomentCurvature
from e030ops.sections.fibers import Fibers
from e030ops.sections.laws import Cover, Law, Park

Envelope = Sequence[tuple[float, float]]
"""(force, deformation) magnitudes, from the origin outwards."""
_UNREACHED_STRAIN = 1.0
_ROUNDNESS = 12.0
_LEAST_LOAD = 1.0
_CRACKING_STRAIN = 7e-5
"""0.33 √f'c over 4700 √f'c, in MPa (Vecchio and Collins, 1986)."""
_OPEN_STRAIN, _LEFT_WHEN_OPEN = 0.002, 0.01
"""Cracked concrete has lost its tension by the time that the bars yield."""
_CRUSHED, _UNLOADING = 0.2, 0.1
"""What crushed concrete keeps of its strength (Kent and Park, 1971), and of its modulus."""
_DUCTILITIES = np.array([0.75, 0.95, 1.15, 1.5, 3.0])
_ALONG_HARDENING = np.array([0, 0.08, 0.2, 0.4, 0.7, 1.0])
_PLATEAU_SLOPE = 0.002
_BAUSCHINGER = 20.0, 0.925, 0.15
"""R0, cR1 and cR2 of Filippou, Popov and Bertero (1983)."""
_STIFF_START = 0.02
_SHARPEST_KINK = 12.0
"""Of the slopes before and after cracking. Past this, Newton's method leaps to and fro over the stiff part."""
_FUSE_GAIN = 10.0
"""A fuse that has given gains this share per unit of drift, which the runtime takes back."""
_PINCHED = 0.6, 0.25
"""Reloading passes through these shares of the last deformation and force, as a crack slides and then closes."""


def material(commands: Commands, law: Law, most_tension: float = math.inf) -> int:
    """Concrete02 serves Mander's curve too: it has its modulus, its strength, and its stress at the limit strain.
    Concrete04 is that curve exactly, but is slower and its tension never quite fades."""
    if isinstance(law, Park):
        return _steel(commands, law)
    peak = 2 * law.strength / law.modulus
    if isinstance(law, Cover):
        residual, spent = law.residual, law.spalled_strain
    else:
        at = max(law.limit_strain, 2 * law.peak_strain, 1.5 * peak)
        loss = law.strength + float(law.stress(np.array(-at)))
        residual = _CRUSHED * law.strength
        spent = min(peak + (at - peak) * (law.strength - residual) / loss, _UNREACHED_STRAIN)
    tension = float(f"{min(_CRACKING_STRAIN * law.modulus, most_tension):.4g}")
    compression = -law.strength, -peak, -residual, -spent
    return commands.define("uniaxialMaterial", "Concrete02", *compression, _UNLOADING, tension, tension / _OPEN_STRAIN)


def _most_tension(groups: list[Fibers]) -> float:
    """What the bars can take over as the concrete's tension fades. With more, a section in tension would snap."""
    concrete = sum(group.area.sum() for group in groups if not isinstance(group.law, Park))
    bars = sum(g.area.sum() * min(g.law.fy, g.law.modulus * _OPEN_STRAIN) for g in groups if isinstance(g.law, Park))
    return max(float(0.8 * bars / concrete), _LEAST_LOAD)


def _steel(commands: Commands, law: Park) -> int:
    """Menegotto and Pinto's law, with its Bauschinger effect, and in parallel what hardening adds to make it Park's.

    ReinforcingSteel does both at once, but fails outright when a hinge unloads beside a member that has given way.
    """
    strains = law.hardening_strain + (law.ultimate_strain - law.hardening_strain) * _ALONG_HARDENING
    slope = min(_PLATEAU_SLOPE, (law.fu - law.fy) / (2 * law.modulus * law.ultimate_strain))
    gains = law.stress(strains) - law.fy - slope * law.modulus * (strains - law.yield_strain)
    gains = np.maximum.accumulate(gains.clip(min=0)).round(1)
    strains, gains = np.append(strains.round(6), _UNREACHED_STRAIN), np.append(gains, gains[-1])
    points = "-strain", *-strains[::-1], *strains, "-stress", *-gains[::-1], *gains
    hardening = commands.define("uniaxialMaterial", "ElasticMultiLinear", *points)
    yields = commands.define("uniaxialMaterial", "Steel02", law.fy, law.modulus, slope, *_BAUSCHINGER)
    return commands.define("uniaxialMaterial", "Parallel", yields, hardening)


def hysteretic(
    commands: Commands, positive: Envelope, negative: Envelope, pinching: tuple[float, float] = (1.0, 1.0)
) -> int:
    """Unloads at the steeper of its first slopes, and reloads towards the furthest point that it has reached.

    OpenSees's law jumps on passing zero force unless both sides unload alike, so the softer gets a short stiff start.
    """
    slope = max(force / deformation for force, deformation in (positive[0], negative[0]))
    sides = []
    for sign, own in ((1, positive), (-1, negative)):
        force, deformation = own[0]
        start = [(_STIFF_START * force, _STIFF_START * force / slope)] if force < 0.9999 * slope * deformation else []
        sides.append([float(f"{sign * value:.8g}") for point in (*start, *own) for value in point])
    return commands.define(
        "uniaxialMaterial", "HystereticSM", "-posEnv", *sides[0], "-negEnv", *sides[1], "-pinch", *pinching
    )


def pinched(commands: Commands, positive: Envelope, negative: Envelope | None = None) -> int:
    return hysteretic(commands, positive, negative or positive, _PINCHED)


def scalable(commands: Commands, law: int, factor: float = 1.0) -> int:
    """A law whose forces `runtime.wear` scales, in each section on its own."""
    return commands.define("uniaxialMaterial", "Multiplier", law, factor)


def fuse(commands: Commands, strength: float, share: float, drift: float) -> int:
    """Gives at a small `drift`, under a shear that `runtime.wear` sets. Its section is a `share` of its element."""
    unit = pinched(commands, [(1.0, drift / share), (1 + _FUSE_GAIN, 1 / share)])
    return scalable(commands, unit, float(f"{strength:.6g}"))


def cracking(
    commands: Commands,
    uncracked: float,
    secant: float,
    cracks_at: float,
    yields_at: float,
    sharpest: float = _SHARPEST_KINK,
) -> int:
    """A stiffness that falls from the force that it `cracks_at`, to reach its `secant` where the member `yields_at`.
    Its cracks close again as it unloads, so it spends no energy: the hinges do."""
    if uncracked <= secant * 1.01:
        return elastic_material(commands, secant)
    after = (yields_at - cracks_at) / (yields_at / secant - cracks_at / uncracked)
    uncracked = max(min(uncracked, sharpest * after), secant)
    points = [(cracks_at, cracks_at / uncracked), *((force, force / secant) for force in (yields_at, 100 * yields_at))]
    forces, deformations = ([float(f"{x:.6g}") for x in (*-own[::-1], *own)] for own in np.array(points).T)
    return commands.define("uniaxialMaterial", "ElasticMultiLinear", "-strain", *deformations, "-stress", *forces)


def yielding(commands: Commands, strength: float, stiffness: float, hardening: float) -> int:
    """A bilinear law with a rounded corner, which Newton's method passes where a kink stops it."""
    return commands.define("uniaxialMaterial", "Steel02", strength, stiffness, hardening, _ROUNDNESS, 0.0, 0.15)


def rocking(commands: Commands, compression: float, thickness: float, stiffness: float) -> int:
    """Plain masonry bent across its thickness, which only its load holds shut."""
    return yielding(commands, max(compression, _LEAST_LOAD) * thickness / 2, stiffness, 1e-3)


def rounded(strength: float, stiffness: float, hardening: float) -> Envelope:
    """Two straight lines with Menegotto and Pinto's corner, as points."""
    x, b = np.append(_DUCTILITIES, 1e3), hardening / stiffness
    forces = b * x + (1 - b) * x / (1 + x**_ROUNDNESS) ** (1 / _ROUNDNESS)
    return list(zip((strength * forces).tolist(), (x * strength / stiffness).tolist(), strict=True))


def bending(commands: Commands, curves: Sequence[MomentCurvature], uncracked: float, cracks_at: float) -> int:
    """A moment-curvature law with its own stiffness, strength and hardening each way.

    The concrete's tension is a second law in parallel. It fades from cracking to yield and does not come back.
    """
    positive, negative = (rounded(each.nominal_moment, each.stiffness, each.hardening) for each in curves)
    cracked = hysteretic(commands, positive, negative)
    added = uncracked - sum(each.stiffness for each in curves) / 2
    at = min(cracks_at, *(0.6 * each.nominal_moment for each in curves)) / uncracked
    gone = min(each.yield_curvature for each in curves)
    if added <= 0 or gone <= 1.5 * at:
        return cracked
    left = _LEFT_WHEN_OPEN * added * at
    points = added * at, at, left, gone, 1.01 * left, 1e3 * gone
    both = (float(f"{sign * x:.6g}") for sign in (1, -1) for x in points)
    tension = commands.define("uniaxialMaterial", "Hysteretic", *both, 1.0, 1.0, 0.0, 0.0)
    return commands.define("uniaxialMaterial", "Parallel", cracked, tension)


def fiber_section(commands: Commands, groups: list[Fibers], torsion: float | None = None) -> int:
    """A section about the origin of its fibers. Without `torsion` it is plane: axial force and one moment."""
    most_tension = _most_tension(groups)
    materials = [material(commands, group.law, most_tension) for group in groups]
    tag = commands.tag("section")
    if torsion is None:
        commands.add("model", "basic", "-ndm", 2, "-ndf", 3)
    commands.add("section", "Fiber", tag, *(() if torsion is None else ("-GJ", torsion)), "-noCentroid")
    for group, law in zip(groups, materials, strict=True):
        for x, y, area in zip(group.x, group.y, group.area, strict=True):
            commands.add("fiber", round(x, 7), round(y, 7), float(f"{area:.7g}"), law)
    if torsion is None:
        commands.add("model", "basic", "-ndm", 3, "-ndf", 6)
    return tag
