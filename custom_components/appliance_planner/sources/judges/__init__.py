"""Turns raw reports into what is known, one by one, live and from history alike."""

from homeassistant.core import State

from ..readings import Measure, options_of, signal_of
from .base import Device, Judge
from .counter import CounterJudge
from .power import PowerJudge
from .state import StateJudge


def judge_for(state: State | None, device: Device, start: int) -> Judge:
    """Return a judge for a device's sensor, which keeps minutes from `start` on."""
    signal = signal_of(state)
    if state is None or signal is None:
        return PowerJudge(device, start)
    if signal.measure is Measure.STATE:
        return StateJudge(device, start, state.domain, options_of(state))
    kind = CounterJudge if signal.measure is Measure.ENERGY else PowerJudge
    return kind(device, start, signal.factor)
