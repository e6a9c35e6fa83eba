"""The Lima frame pushed to 3 % drift as textbooks and tutorials model it, to time e030ops against.

Force-based elements with five Lobatto points of 10 x 10 core fibers, an axial release in each beam, UmfPack, and 150
equal steps of Newton's method. Materials, loads, P-delta and the flexibility of shear and bar slip are
those of e030ops. Prints the curve as JSON.
"""

import json
from pathlib import Path

import e030ops
from e030ops.building.layout.members import Beam
from e030ops.opensees.commands import elastic_material
from e030ops.opensees.nonlinear import cracks, hinges, laws
from e030ops.opensees.properties import gross_properties
from e030ops.opensees.runtime.loader import load_opensees, play
from e030ops.opensees.skeleton import Skeleton
from e030ops.sections import members
from e030ops.sections.curvature import moment_curvature

SCRIPTS = Path(__file__).parents[1]
LIMA = SCRIPTS.parent / "models" / "lima_frame.yaml"
CHANGES = {"modelling.rigid_zone": 0, "pushover.target_drift": 0.03}
STEPS = 150
STIFF = 1e9


def integration(model, element):
    member = element.member
    is_beam = isinstance(member, Beam)
    section = members.beam_section(member.profile, "start") if is_beam else members.column_section(member.profile)
    gross = gross_properties(member)
    # Twelve cells across the section leave ten in the core.
    fibers = laws.fiber_section(model, section.fibers(12, 12), 0.1 * gross.shear_modulus * gross.torsion)
    curve, span, uncracked = moment_curvature(section), element.length / 2, gross.shear_modulus * gross.shear_areas[0]
    slip, at_yield = span * hinges.strain_penetration(section) / curve.stiffness, curve.yield_moment / span
    moment = cracks.cracking_moment(member.profile.concrete.fc, gross.area, gross.inertias[0] / section.reach(0))
    cracks_at = cracks.cracked_share(moment, curve) * at_yield
    shear = laws.cracking(model, uncracked, 1 / (slip + 2 / uncracked), cracks_at, at_yield)
    whole = model.define("section", "Aggregator", shear, "Vy", shear, "Vz", "-section", fibers)
    return model.define("beamIntegration", "Lobatto", whole, 5)


def build(layout):
    model, rules = Skeleton(layout), {}
    for tag, element in model.tagged():
        profile = element.member.profile
        if profile not in rules:
            rules[profile] = integration(model, element)
        first, second = (node + 1 for node in element.nodes)
        is_beam = isinstance(element.member, Beam)
        if is_beam:
            released = 10_000 + tag
            model.add("node", released, *element.end)
            springs = [elastic_material(model, 1.0), *[elastic_material(model, STIFF)] * 5]
            options = "-mat", *springs, "-dir", *range(1, 7), "-orient", *element.axes[:2].ravel()
            model.add("element", "zeroLength", released, released, second, *options)
            second = released
        transformation = model.define("geomTransf", "Linear" if is_beam else "PDelta", *element.axes[2])
        model.add("element", "forceBeamColumn", tag, first, second, transformation, rules[profile])
    return model


def main():
    building = e030ops.load(LIMA, CHANGES)
    forces = e030ops.check(building).x.static_forces
    model, ops = build(building.layout), load_opensees()
    play(ops, model.list)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    play(ops, model.gravity_loads(1.0, 0.25)[0])
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.test("NormDispIncr", 1e-6, 30)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.1)
    ops.analysis("Static")
    assert ops.analyze(10) == 0
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    for node, force in zip(model.body_nodes, forces / forces.sum(), strict=True):
        ops.load(node, float(force), 0.0, 0.0, 0.0, 0.0, 0.0)
    roof = model.body_nodes[-1]
    ops.integrator("DisplacementControl", roof, 1, 0.03 * building.layout.roof.elevation / STEPS)
    curve = [(0.0, 0.0)]
    for _ in range(STEPS):
        if ops.analyze(1) != 0:
            ops.algorithm("KrylovNewton")
            if ops.analyze(1) != 0:
                break
            ops.algorithm("Newton")
        curve.append((ops.nodeDisp(roof, 1), ops.getTime()))
    print(json.dumps(curve))


if __name__ == "__main__":
    main()
