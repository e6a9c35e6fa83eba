"""Importing OpenSeesPy, and setting up its static analysis."""

from __future__ import annotations

import contextlib
import ctypes
import importlib.util
import sys
from pathlib import Path
from typing import Any


def load_opensees() -> Any:
    """OpenSeesPy. Its Linux wheel ships a BLAS but may not find it, so that is loaded first."""
    wheel = importlib.util.find_spec("openseespylinux") if sys.platform == "linux" else None
    if wheel and wheel.origin:
        for name in ("libquadmath", "libgfortran", "libblas"):
            for library in sorted((Path(wheel.origin).parent / "lib").glob(f"{name}*")):
                with contextlib.suppress(OSError):
                    ctypes.CDLL(str(library))
    import openseespy.opensees as ops

    return ops


def play(ops: Any, commands: list[tuple[Any, ...]]) -> None:
    for name, *arguments in commands:
        if name != "#":
            getattr(ops, name)(*arguments)


def choose_system(ops: Any, system: str, *options: object) -> None:
    """UmfPack stands in where Mumps is not built. It is slower, and factors again at every step.

    A profile solver wants the floors' masters last, as they are in the model's own order.
    """
    ops.constraints("Transformation")
    ops.numberer("Plain" if system == "ProfileSPD" else "RCM")
    try:
        ops.system(system, *options)
    except ops.OpenSeesError:
        ops.system("UmfPack")


def start_static(ops: Any, system: str = "Mumps", *options: object) -> None:
    choose_system(ops, system, *options)
    ops.test("NormUnbalance", 1e-6, 10)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")


def base_reactions(ops: Any, supports: list[int]) -> list[float]:
    """The sums of the reactions along X, Y and Z."""
    ops.reactions()
    reactions = [ops.nodeReaction(node) for node in supports]
    return [sum(reaction[axis] for reaction in reactions) for axis in range(3)]
