"""The verdict on the time histories, and how each ended, in words."""

from __future__ import annotations

from collections.abc import Iterator

from e030ops.analysis.history.response import Response
from e030ops.analysis.history.scaling import period_range
from e030ops.report.content import ledger
from e030ops.report.content.document import Notice
from e030ops.report.content.parts import judged
from e030ops.report.content.words import term
from e030ops.report.e030.words import RULES
from e030ops.standards.e030.history import PERIOD_RANGE
from e030ops.studies.history import History
from e030ops.text import Text

TITLE = Text("Time history")
STOPS = {
    "end": Text("End of the record"),
    "collapse": Text("Collapse"),
    "no_convergence": Text("No convergence"),
    "time_limit": Text("Out of time"),
}


def outcome(history: History) -> Text:
    """Without the list of what was not evaluated, which must then be shown beside it."""
    year = history.check.edition.year
    if history.complies is False:
        failed = dict.fromkeys(term(RULES, each.rule).name for each in history.findings if each.status == "fail")
        said = Text("The time histories do not comply with E.030-{year}: {rules}.", year=year, rules=list(failed))
    elif history.complies is None:
        said = Text("The time histories allow no verdict under E.030-{year}.", year=year)
    elif history.not_evaluated:
        said = Text("The time histories comply with E.030-{year} on what was evaluated.", year=year)
    else:
        said = Text("The time histories comply with E.030-{year}.", year=year)
    if count := len(history.demands.collapses):
        fall = Text("The building collapses in {count} of {total} runs.", count=count, total=len(history.runs))
        said = Text("{message} {why}", message=said, why=fall)
    if any(pair.is_simulated for pair in history.demands.suite.pairs):
        said = Text("{message} {why}", message=said, why=Text("Simulated records were used."))
    return said


def verdict(history: History) -> Text:
    return ledger.qualified(outcome(history), [term(RULES, rule).name for rule in history.not_evaluated])


def notice(history: History) -> Notice:
    return judged(
        outcome(history), False if history.demands.collapses else history.complies, whole=not history.not_evaluated
    )


def together(history: History) -> Text:
    """The name of the runs' peaks as E.030 takes them."""
    demands = history.demands
    name = Text("mean") if demands.takes_mean else Text("largest")
    return Text("{name}, at least", name=name) if demands.collapses or demands.unfinished else name


def stop_reason(run: Response) -> Text:
    if run.stop == "end":
        return Text("{record} ran to its end.", record=run.record)
    if run.stop == "time_limit":
        return Text(
            "{record} ran out of time at {time:.2f} s. Raise history.time_limit.", record=run.record, time=run.reached
        )
    if run.stop == "no_convergence":
        return Text(
            "{record} found no equilibrium at {time:.2f} s, with a drift of {drift:.4f} so far. That is no proof of "
            "collapse.",
            record=run.record,
            time=run.reached,
            drift=run.drifts.max(),
        )
    if run.members and run.members.lost:
        return Text(
            "{record}: collapse at {time:.2f} s, as the {member} can no longer bear its load.",
            record=run.record,
            time=run.reached,
            member=run.members.lost.name,
        )
    return Text(
        "{record}: collapse at {time:.2f} s, as storey {storey} sways past a drift of 0.10.",
        record=run.record,
        time=run.reached,
        storey=int(run.drifts.max(axis=0).argmax()) + 1,
    )


def scaling(history: History) -> Text:
    check, method = history.check, history.demands.suite.method
    if method == "none":
        return Text("Each set of records acts with the factor that the file gives it.")
    if method == "e030" and not check.edition.history.nonlinear:
        return Text("Each set of records is scaled to a peak acceleration of Z U S.")
    first, last = period_range(check)
    if len(check.axes) == 1 and method == "e030":
        return Text(
            "One component of each set acts, along the plane. Their mean spectrum, which stands for the SRSS one, "
            "reaches the spectrum with R = 1 from {first:.2f} to {last:.2f} s: 0.2 to 1.5 times the period.",
            first=first,
            last=last,
        )
    how = (
        Text("Each component is matched to the spectrum with R = 1")
        if method == "match"
        else Text("Each set has one factor, so that the mean SRSS spectrum reaches the spectrum with R = 1")
    )
    return Text(
        "{how} from {first:.2f} to {last:.2f} s: 0.2 times the shorter fundamental period, {shorter:.3f} s, to 1.5 "
        "times the longer, {longer:.3f} s.",
        how=how,
        first=first,
        last=last,
        shorter=first / PERIOD_RANGE[0],
        longer=last / PERIOD_RANGE[1],
    )


def assumptions(history: History) -> Iterator[Text]:
    options = history.check.building.file.history_options
    if len(history.check.axes) == 1:
        yield Text("One horizontal component acts, along the frame's plane.")
    else:
        yield Text("Both horizontal components act at once. There is no vertical one, and no accidental eccentricity.")
    if any(entry.start or entry.duration for entry in options.records):
        yield Text("Some records were trimmed. The table of the sets gives the seconds that act.")
    if options.model == "elastic":
        yield Text(
            "Every mode of the elastic model is solved exactly, with {damping:.1%} damping and no R.",
            damping=options.damping,
        )
        return
    yield Text(
        "The fiber model holds its dead load and the live load of an earthquake, with P-delta. Its strengths are "
        "{own.concrete:g} f'c and {own.steel:g} fy.",
        own=options.expected_strengths,
    )
    yield Text(
        "Rayleigh damping of {damping:.1%} falls as the building softens. The longest time step is {step:.3g} s.",
        damping=options.damping,
        step=max(run.step for run in history.runs),
    )
    yield Text(
        "A run is a collapse when a column, a wall or a fifth of a level's beams can no longer bear their load, or "
        "when a storey's drift passes 0.10."
    )
    if history.has_designed_bars:
        yield Text("Bars that the file left out were designed to E.060.")
