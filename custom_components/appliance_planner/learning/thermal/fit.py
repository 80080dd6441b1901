"""Chooses a house's equation, and decides how much of it a plan may rely on."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ...notation.wallclock import Floats
from .balance import ALIKE_ROWS, LEAST_ROWS, Balance, solve_balance
from .dynamics import HouseDynamics, HouseForm, six_hours_later
from .log import STEPS_A_DAY, RoomSeries
from .model import DEFAULT_HOURS, MILD_SLOPE, PUMP_SLOPE, HeatSource, ThermalModel
from .screening import screened

FLOOR_HOURS = (2.0, 5.0, 12.0)
LAG_HOURS = (0.0, 0.7, 2.0, 5.0)
HELD_OUT_SHARE = 0.3
LEAST_HELD_OUT = STEPS_A_DAY
LEAST_MOVEMENT = 0.25  # mean K in six hours; a steadier room does not show its mass
TRUSTED_ERROR = 0.85  # of that of "stays as it is", at most
LEAST_STORED_SHARE = 0.5
MOST_DISAGREEMENT = 1.6  # between the masses with and without the held-out hours
PLAUSIBLE_HOURS = (2.0, 400.0)
PLAUSIBLE_FREE_KELVIN = (-8.0, 20.0)
MOST_LOSS_ERROR = 0.45  # even so, it fits the mean power, as the typed power does not
LEAST_OUTDOOR_RANGE = 8.0  # K, to tell a heat pump from a resistive heater
DECISIVE = 12.0  # twice the log of the likelihood ratio between the two


@dataclass(frozen=True, slots=True, kw_only=True)
class RoomFit:
    """What one season's history shows."""

    house: HouseDynamics
    source: HeatSource
    shows_loss: bool
    is_tested: bool  # the held-out hours moved enough to judge a mass by
    is_trusted: bool

    def model(self, earlier: ThermalModel | None) -> ThermalModel | None:
        """Return what to plan on. What is not shown anew stays as it was."""
        house = self.house
        if not self.shows_loss:
            return (
                _with_default_mass(earlier) if earlier and self.is_tested else earlier
            )
        hours, is_trusted = DEFAULT_HOURS, self.is_trusted
        if is_trusted:
            hours = 1000 * house.mass / house.loss
        elif earlier and earlier.is_trusted and not self.is_tested:
            hours, is_trusted = earlier.hours, True
        return ThermalModel(
            cools=house.form.cools,
            loss=house.loss,
            mass=house.loss * hours / 1000,
            gains=house.gains,
            slope=house.form.slope,
            source=self.source,
            loss_is_measured=True,
            is_trusted=is_trusted,
        )


def fit_room(series: RoomSeries, first: int, start: ThermalModel) -> RoomFit | None:
    """Fit the steps from `first` since the epoch, for the season of a model so far."""
    if len(series) < LEAST_ROWS:
        return None
    series = screened(series, cools=start.cools)
    change = abs(six_hours_later(series.indoor) - series.indoor)
    watts = series.cooling if start.cools else series.heating
    usable = np.flatnonzero(np.isfinite(change + series.outdoor + watts))
    if len(usable) < LEAST_ROWS:
        return None
    split = int(usable[int((1 - HELD_OUT_SHARE) * len(usable))])
    early = _best_form(series.part(slice(split)), first, start)
    whole = _best_form(series, first, start)
    if whole is None:
        return None
    source, whole = _with_source(series, first, whole, start)
    house = whole.house
    shows_loss = whole.loss_error <= MOST_LOSS_ERROR and _is_within(
        house.gains / house.loss, PLAUSIBLE_FREE_KELVIN
    )
    is_tested = is_trusted = False
    if early:
        errors = _errors(early.house, series, first)[split:]
        errors, moves = errors[np.isfinite(errors)], change[split:][np.isfinite(errors)]
        is_tested = len(errors) >= LEAST_HELD_OUT and moves.mean() >= LEAST_MOVEMENT
        is_trusted = (
            is_tested
            and shows_loss
            and errors.mean() <= TRUSTED_ERROR * moves.mean()
            and _shows_mass(whole, early)
        )
    return RoomFit(
        house=house,
        source=source,
        shows_loss=shows_loss,
        is_tested=bool(is_tested),
        is_trusted=bool(is_trusted),
    )


def _with_default_mass(model: ThermalModel) -> ThermalModel:
    return replace(model, mass=model.loss * DEFAULT_HOURS / 1000, is_trusted=False)


def _errors(house: HouseDynamics, series: RoomSeries, first: int) -> Floats:
    return np.asarray(
        abs(house.predict(series, first) - six_hours_later(series.indoor))
    )


def _best_form(series: RoomSeries, first: int, start: ThermalModel) -> Balance | None:
    """Return the balance that best predicts the history that it was fitted on."""
    forms = (
        HouseForm(
            cools=start.cools, slope=start.slope, floor_hours=floor, lag_hours=lag
        )
        for floor, lag in product(FLOOR_HOURS, LAG_HOURS)
    )
    found = [each for form in forms if (each := solve_balance(series, first, form))]
    if not found:
        return None
    errors = np.array([_errors(each.house, series, first) for each in found])
    shared = errors[:, np.isfinite(errors).all(axis=0)]
    return found[int(shared.sum(axis=1).argmin())]


def _with_source(
    series: RoomSeries, first: int, found: Balance, start: ThermalModel
) -> tuple[HeatSource, Balance]:
    """Tell a heat pump from a resistive heater, if the weather varied enough."""
    low, high = np.nanpercentile(series.outdoor, [5, 95])
    if start.cools or high - low < LEAST_OUTDOOR_RANGE:
        return start.source, found
    flat, mild, steep = (
        solve_balance(series, first, replace(found.house.form, slope=slope))
        for slope in (0.0, MILD_SLOPE, PUMP_SLOPE)
    )
    if flat and mild and steep:
        sloped = min(mild, steep, key=lambda each: each.misfit)
        evidence = 2 * found.rows / ALIKE_ROWS * np.log(flat.misfit / sloped.misfit)
        if evidence >= DECISIVE:
            return HeatSource.HEAT_PUMP, sloped
        if evidence <= -DECISIVE:
            return HeatSource.RESISTIVE, flat
    return start.source, found


def _shows_mass(whole: Balance, early: Balance) -> bool:
    mass = whole.house.mass
    return (
        whole.stored_share >= LEAST_STORED_SHARE
        and _is_within(1000 * mass / whole.house.loss, PLAUSIBLE_HOURS)
        and _is_within(
            early.house.mass / mass, (1 / MOST_DISAGREEMENT, MOST_DISAGREEMENT)
        )
    )


def _is_within(value: float, bounds: tuple[float, float]) -> bool:
    return bounds[0] <= value <= bounds[1]
