"""The sentences in which the last page gives a plan."""

from __future__ import annotations

from ....algorithms._runtime.messages import localized, tr
from ....processing_provider._report.numbers import percent, percent_range
from ....processing_provider._report.phosphorus import phosphorus_answer
from ....processing_provider._writing import number
from ..state.locks import has_risk_in
from ..state.session import PanelState
from .curve import SliderStop

_LEAST_POINTS = 0.005  # of a percent: a smaller change is none


def answer(stop: SliderStop, with_measures: bool, currency: str) -> str:
    if with_measures:
        text = tr("Measures on {0} ha cut the sediment that reaches the outlet by {1}.")
    else:
        text = tr("Planting {0} ha cuts the sediment that reaches the outlet by {1}.")
    if stop.by_model:  # their tonnes can differ twentyfold
        cut = tr("{0}, depending on the model").format(_cut(stop))
    elif stop.tonnes is None:
        cut = _cut(stop)
    else:
        cut = tr("{0}%, or {1} t/yr").format(number(stop.percent), number(stop.tonnes))
    text = text.format(number(stop.hectares), cut)
    if stop.cost is None:
        return text
    return text + " " + tr("It costs {0}.").format(f"{number(stop.cost)} {currency}".strip())


def footing(state: PanelState, stop: SliderStop) -> str:
    """What the answer rests on."""
    notes = [tr("Model: {0}.").format(state.plan_model)]
    for c in state.planted_c:
        notes.append(tr("Planted land gets a C of {0}.").format(localized(f"{c:g}")))
    if stop.tonnes is not None and not (stop.by_model or state.plan_asked.get("OBSERVED_YIELD")):
        notes.append(tr("The tonnes are uncalibrated."))
    return " ".join(notes)


def in_programme(state: PanelState) -> str:
    """Of the whole plan."""
    if not state.programme or not state.stops:
        return ""
    (done, avoided, protected, cells), whole = state.programme, SliderStop(*state.stops[-1])
    said = []
    if has_risk_in(state.plan_asked):
        text = tr(
            "Of the yield to be expected with clearing, {0} is removed from today's, and {1} is "
            "only avoided, by protecting {2} ha."
        )
        shares = (percent(share, 100) for share in (max(whole.percent - avoided, 0), avoided))
        said.append(text.format(*shares, number(whole.hectares * protected / cells)))
    if state.plan_asked.get("DONE"):
        text = tr("The work that is done removes {0} already; this plan comes on top.")
        said.append(text.format(percent(done, 100)))
    return " ".join(said + [tr("That is under SDR.")] * bool(said and whole.by_model))


def for_phosphorus(state: PanelState) -> str:
    """Of the whole plan."""
    return (
        phosphorus_answer(*state.plan_phosphorus) if state.plan_phosphorus and state.stops else ""
    )


def under_error(state: PanelState) -> str:
    """Of the whole plan."""
    if not state.with_error or not state.stops:
        return ""
    (metres, mean, low, high), whole = state.with_error, SliderStop(*state.stops[-1])
    if whole.by_model:
        text = tr("With an error of {0} m in the DEM, expect {1} ({2}) in place of {3} under SDR.")
    else:
        text = tr("With an error of {0} m in the DEM, expect {1} ({2}) in place of {3}.")
    claim = percent(whole.percent, 100)
    return text.format(number(metres), percent(mean, 100), percent_range(low, high), claim)


def price_of_choices(state: PanelState) -> str:
    """Against the plan that was made again."""
    if not state.before_choices or not state.stops or state.plan_follows_work:
        return ""
    before, now = SliderStop(*state.before_choices), SliderStop(*state.stops[-1])
    lost = max(old - new for old, new in zip(before.percents, now.percents))
    points = number(float(f"{lost:.2g}"))
    if lost < _LEAST_POINTS:
        said = [tr("The change costs nothing of the cut.")]
    elif now.by_model:
        said = [tr("The change costs up to {0} percentage points of the cut.").format(points)]
    else:
        said = [tr("The change costs {0} percentage points of the cut.").format(points)]
    said.append(tr("Before it, {0} ha gave {1}.").format(number(before.hectares), _cut(before)))
    if now.cost is not None and before.cost is not None:
        more = tr("The plan now costs {0} more.")
        less = tr("The plan now costs {0} less.")
        if abs(extra := now.cost - before.cost) > 1e-6 * before.cost:
            said.append((more if extra > 0 else less).format(number(abs(extra))))
    return " ".join(said)


def _cut(stop: SliderStop) -> str:
    if stop.by_model:
        return percent_range(min(stop.by_model), max(stop.by_model))
    return tr("{0}%").format(number(stop.percent))
