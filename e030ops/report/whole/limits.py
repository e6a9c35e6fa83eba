"""What the model assumes, and what it leaves out."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from e030ops import __version__
from e030ops.analysis.e030.check import Check
from e030ops.building.layout.members import Infill, Member
from e030ops.building.layout.structure import Layout
from e030ops.building.schema.settings import StrengthFactors
from e030ops.report.content.document import Block
from e030ops.report.content.parts import listed
from e030ops.report.e030.words import messages
from e030ops.studies.run import Run
from e030ops.text import Text


def limits(run: Run) -> Iterator[Block]:
    yield from listed(linear(run.check), Text("Linear model"))
    if run.pushovers or run.history and run.history.runs[0].members:
        yield from listed(_nonlinear(run.check), Text("Nonlinear model"))
    if run.pushovers:
        yield from listed(_pushover(run.check), Text("Pushovers"))
    yield responsibility()


def responsibility() -> Text:
    return Text(
        "Computed with e030ops {version} on OpenSeesPy. The engineer who signs this report answers for the model "
        "and must review its results.",
        version=__version__,
    )


def linear(check: Check) -> Iterator[Text]:
    layout, options = check.building.layout, check.building.file.modelling
    if layout.restraints:
        yield Text("Members are line elements on the supports that the file gives. The other bases are fixed.")
    else:
        yield Text("Members are line elements on fixed bases. Soil flexibility is not modelled.")
    if options.plane:
        yield Text(
            "The model is a plane frame along {axis}: its levels can neither sway across it nor turn. Members take no "
            "earthquake across it, and columns are not checked for slenderness that way.",
            axis=options.plane.upper(),
        )
    if check.model.flexing:
        yield Text(
            "Under the earthquake, slabs are shells that bend and stretch, in the plane of the beams' axes. Gravity "
            "loads are solved on the frame alone, with rigid floors."
        )
    elif "sloping_slabs" in check.gaps:
        yield Text("Each level slab is a rigid diaphragm with no bending stiffness. A sloping one is only a load.")
    else:
        yield Text("Each slab is a rigid diaphragm with no bending stiffness.")
    yield Text(
        "Factors on the gross inertia: {own.beam:g} in beams, {own.column:g} in columns and {own.wall:g} in walls. "
        "Factor on the beams' torsional stiffness: {torsion:g}. Rigid zone factor: {rigid:g}.",
        own=options.stiffness,
        torsion=options.beam_torsion,
        rigid=options.rigid_zone,
    )
    yield from _own_factors(layout)
    yield (
        Text("Shear deformation is included.") if options.shear_deformation else Text("Shear deformation is left out.")
    )
    if layout.walls:
        yield Text("Each wall leg is one element per storey, not a shell. Walls that touch act as one section.")
    if any(wall.faces != (0.0, wall.height) for wall in layout.walls):
        yield Text("A concrete wall with openings is piers and lintels, as stiff as a plane-stress mesh of that wall.")
    if not any(panel.diagonals for panel in layout.infills):
        yield Text("No partition stiffens the model, so those that are built must be isolated from the structure.")
    elif options.infill == "struts":
        yield Text("Infill that is not isolated acts as diagonal struts.")
    else:
        yield Text("Infill that is not isolated is bonded to its frame.")
    if options.p_delta:
        yield Text("Its sway and its modes have the P-delta of columns and walls. It has no vertical dynamic analysis.")
    else:
        yield Text("It has no second-order effects, and no vertical dynamic analysis.")
    yield from messages(check, "model", "edition")


def _own_factors(layout: Layout) -> Iterator[Text]:
    """What some members have in place of the building's."""
    having: dict[Text, list[Member]] = defaultdict(list)
    for member in (member for member in layout.members if not isinstance(member, Infill)):
        own = member.traits
        for what, applies in (
            (Text("a factor of {factor:g} on the inertia", factor=own.stiffness), own.stiffness is not None),
            (Text("a factor of {factor:g} on the torsional stiffness", factor=own.torsion), own.torsion is not None),
            (Text("a rigid zone factor of {factor:g}", factor=own.rigid_zone), own.rigid_zone is not None),
            (Text("a pin at one end or both"), any(own.releases)),
        ):
            if applies:
                having[what].append(member)
    for what, members in having.items():
        yield Text(
            "Members with {what}: {count}, such as the {member}.", what=what, count=len(members), member=members[0].name
        )


def _nonlinear(check: Check) -> Iterator[Text]:
    options = check.building.file.pushover
    yield Text(
        "Columns and walls have fiber hinges, and beams the moment-curvature law of their section. Concrete follows "
        "Mander and starts uncracked, and steel follows Park."
    )
    if check.model.flexing:
        yield Text("Its floors are rigid diaphragms with no bending stiffness, and not the shells of the linear model.")
    if not options.slab_steel:
        yield Text("The slab's steel does not add to the strength of the beams.")
    yield Text(
        "Joints and laps fail only where a column section gives joint_hoops: false or a short lap. Failure of walls "
        "out of their plane, and of infill out of its frame, is not modelled."
    )


def _pushover(check: Check) -> Iterator[Text]:
    options = check.building.file.pushover
    if options.expected_strengths == StrengthFactors():
        yield Text("Materials have their specified strengths.")
    else:
        yield Text("Expected strengths: {own.concrete:g} f'c and {own.steel:g} fy.", own=options.expected_strengths)
    yield Text("P-delta is included.") if options.p_delta else Text("P-delta is left out.")
    yield Text(
        "A member that fails sheds its load to the others. The ultimate point is where 20 % of the peak shear is lost, "
        "or where a column, a wall, or beams that hold 20 % of a level's beam strength can no longer bear their load."
    )
    yield Text("A pushover has one fixed load pattern, so it misses the effect of higher modes.")
