"""A building as a standalone OpenSeesPy script, or as an ETABS text model."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from e030ops.analysis.e030.check import Check, check
from e030ops.analysis.history import setup as history_setup
from e030ops.analysis.history.elastic import elastic_ground
from e030ops.analysis.history.motions import record_files, recorded_pairs, site_pairs
from e030ops.analysis.history.scaling import scaled_suite
from e030ops.analysis.linear.model import LinearModel
from e030ops.analysis.pushover.setup import set_up
from e030ops.building.layout.members import Infill
from e030ops.building.model import Building
from e030ops.building.schema.fields import chooser
from e030ops.errors import InputError, Problem, Refusal, about_levels
from e030ops.etabs.writing.cases import Earthquake, Shaking
from e030ops.etabs.writing.model import Written, write_model
from e030ops.files import write_atomically
from e030ops.opensees import export as scripts
from e030ops.opensees.commands import Command, plain
from e030ops.opensees.elastic import elastic_model, has_sway_model, sway_model
from e030ops.opensees.masonry import elastic_diagonal_area
from e030ops.studies.design import reinforced
from e030ops.studies.pushover import allowed_direction, push_directions
from e030ops.text import Text


def export(
    building: Building, path: str | os.PathLike[str], *, model: str = "elastic", direction: str | None = None
) -> Path:
    """Write the `elastic` or `fiber` model as a script that runs its own analysis without this package.

    The fiber script pushes along `direction`, by default the building's first. `history` writes the time histories,
    with their ground motions. A path that ends in `.e2k` gets the elastic model for ETABS, whose comments say what
    it lacks.
    """
    write(building, Path(path), model, direction)
    return Path(path)


def write(building: Building, path: Path, model: str, direction: str | None) -> tuple[Text, ...]:
    """As `export`. Returns what the file lacks."""
    try:
        model = chooser("elastic", "fiber", "history", fibre="fiber")(model)
    except Refusal as refusal:
        raise InputError([refusal.problem]) from None
    with about_levels(building.file.storey_names):
        if path.suffix.lower() != ".e2k":
            _script(building, path, model, direction)
            return ()
        if model != "elastic":
            cause = Text("Only the elastic model can be written for ETABS.")
            raise InputError([Problem(cause, Text("Name a .py file for this one."), file=str(path))])
        written = _etabs_model(check(building))
    write_atomically(path, written.content, [building.source.file])
    return written.notes


def _etabs_model(checked: Check) -> Written:
    directions = tuple(
        Shaking(own.axis.upper(), own.R, own.static_shear / checked.weight, own.k, own.scale_factor, own.multiplier)
        for own in checked.directions
    )
    is_bonded = checked.building.layout.modelling.infill == "bonded"
    struts = {
        (own.member, own.nodes): elastic_diagonal_area(own, own.member, bonded=is_bonded)
        for own in checked.model.elements
        if isinstance(own.member, Infill)
    }
    quake = Earthquake(checked.edition, checked.site, directions, tuple(checked.modes.periods))
    return write_model(checked.building, quake, struts)


def _script(building: Building, path: Path, model: str, direction: str | None) -> Path:
    if model == "history":
        return write_atomically(path, _history(building), [building.source.file, *map(str, record_files(building))])
    direction = allowed_direction(building, direction or push_directions(building)[0])
    checked = reinforced(building) if model == "fiber" else check(building)
    layout = checked.building.layout
    if model == "fiber":
        setup = set_up(checked, direction)
        commands = setup.model.list + scripts.masses(layout, setup.model.body_nodes)
        text = scripts.fiber_script(f"{building.name}: fiber model, pushed along {direction}", commands, setup.job)
    else:
        (commands, job), count = _elastic(checked.model), checked.model.body_freedoms
        force = building.units.size("force")
        static = {
            each.axis: (force * each.static_forces @ checked.model.level_motion[axis, :, :count]).round(6).tolist()
            for axis, each in zip(checked.axes, checked.directions, strict=True)
        }
        text = scripts.elastic_script(f"{building.name}: elastic model", commands, job, static)
    return write_atomically(path, text, [building.source.file])


def _history(building: Building) -> str:
    recorded, options = recorded_pairs(building), building.file.history_options
    checked = reinforced(building) if options.model == "fiber" else check(building)
    suite, layout = scaled_suite(checked, [*recorded, *site_pairs(checked)]), checked.building.layout
    scaled, motions = zip(suite.pairs, suite.factors, strict=True), dict[str, Any]()
    title = f"{building.name}: time histories of the {options.model} model. Prints a line of JSON for each."
    if options.model == "fiber":
        setup = history_setup.set_up(checked)
        for pair, factor in scaled:
            job = setup.under(pair, factor)
            motions[pair.name] = job["step"], job["ground"].tolist()
        return scripts.history_script(title, setup.commands, setup.job, motions)
    for pair, factor in scaled:
        ground, parts = elastic_ground(checked, pair, factor)
        motions[pair.name] = pair.step, parts, ground.round(9).tolist()
    (commands, job), (drifts, starts) = _elastic(checked.model), history_setup.all_drift_rows(checked.model)
    if flexing := checked.model.flexing:
        # The rows below are in terms of these very shapes.
        job["floors"]["shapes"] = [list(map(plain, shape)) for shape in flexing.shapes.tolist()]
    roof = checked.model.level_motion[:, layout.roof.number - 1]
    rows = {
        "drifts": history_setup.sparse_rows(drifts),
        "starts": starts.tolist(),
        "roof": history_setup.sparse_rows(roof),
    }
    data = {"JOB": job, "ROWS": rows, "DAMPING": options.damping, "MOTIONS": motions}
    return scripts.elastic_history_script(title, commands, data)


def _elastic(solved: LinearModel) -> tuple[list[Command], dict[str, Any]]:
    """The model that takes the earthquake, with its masses, and its job."""
    layout = solved.layout
    if has_sway_model(layout):
        sway = sway_model(layout, solved.element_compression)
        model, job = sway.model, sway.job
    else:
        model, job = elastic_model(layout)
    masses = (
        scripts.floor_masses(job["floors"]["nodes"]) if solved.flexing else scripts.masses(layout, model.body_nodes)
    )
    return model.commands + masses, job
