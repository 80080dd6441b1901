"""Solves a house's heat balance for its loss, masses and gains.

Power is explained by temperature, and not the other way round. Under a thermostat,
sun and draughts show in the power, so the other way finds a house that power
hardly moves. This way errs towards too little mass, which is the cautious side.
"""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...notation.wallclock import Floats, Ints, Mask
from .dynamics import (
    STEP_HOURS,
    HouseDynamics,
    HouseForm,
    between,
    daily_waves,
    lagged,
)
from .log import STEPS_A_DAY, RoomSeries
from .model import DEFAULT_FREE_KELVIN

WINDOW_STEPS = 6  # each row is a mean over these, which hides a thermostat's cycling
ALIKE_ROWS = 16  # weather lasts, so this many rows tell as much as one
LEAST_ROWS = 3 * STEPS_A_DAY // 2
# How far the gains and their daily swing are expected to stray, in K of warming.
GAINS_SPREAD = 3.0
WAVES_SPREAD = 2.0
OUTLIER_SPREADS = 4.7  # Tukey's biweight gives no weight beyond this
LOSS, AIR, COUPLING, GAINS = range(4)  # the columns, before those of the waves


@dataclass(frozen=True, slots=True, kw_only=True)
class Balance:
    """A solution, and how well the history determines it."""

    house: HouseDynamics
    rows: int
    misfit: float  # the typical residual, as a share of the mean heat
    loss_error: float  # the standard error, as a share of the loss
    stored_share: float  # of what is left unexplained without a mass


def solve_balance(series: RoomSeries, first: int, form: HouseForm) -> Balance | None:
    """Return the best balance of one form; None if too little is known."""
    terms, heat, steps = _rows(series, first, form)
    scale = float(abs(heat).mean()) if len(heat) >= LEAST_ROWS else 0.0
    if scale < 1:
        return None
    # A first idea of the loss turns the expectations from K into W.
    loss = scale / max(float(abs(terms[:, LOSS].mean() - DEFAULT_FREE_KELVIN)), 4)
    prior = _expectations(terms.shape[1]) / loss
    weights = np.full(len(heat), 1 / (0.3 * scale) ** 2 / ALIKE_ROWS)
    free = np.ones(terms.shape[1], bool)
    for _ in range(4):
        values, _ = _solve(terms, heat, weights, prior, free)
        residuals = heat - terms @ values
        weights = _weights(residuals, steps, 0.01 * scale)
    values, variance = _solve(terms, heat, weights, prior, free)
    if values[LOSS] <= 0:
        return None
    residuals = heat - terms @ values
    free[[AIR, COUPLING]] = False
    massless, _ = _solve(terms, heat, weights, prior, free)
    left, left_massless = (
        weights @ (heat - terms @ each) ** 2 + np.sum((prior @ each) ** 2) + 1e-9
        for each in (values, massless)
    )
    loss, air, coupling, gains, *waves = values.tolist()
    return Balance(
        house=HouseDynamics(
            form=form,
            loss=loss,
            air=air,
            coupling=coupling,
            gains=gains,
            waves=tuple(waves),
        ),
        rows=len(heat),
        misfit=max(float(abs(residuals).mean()) / scale, 0.005),
        loss_error=float(np.sqrt(variance)) / loss,
        stored_share=float(1 - left / left_massless),
    )


def _rows(
    series: RoomSeries, first: int, form: HouseForm
) -> tuple[Floats, Floats, Ints]:
    """Return the terms, the heat and the step of each window that is wholly known."""
    indoor, count = series.indoor, len(series)
    table = np.column_stack(
        [
            between(indoor - series.outdoor),
            np.diff(indoor, prepend=np.nan) / STEP_HOURS,
            between(indoor) - np.append(np.nan, lagged(indoor, form.floor_hours)[:-1]),
            -np.ones(count),
            -daily_waves(first, count),
            between(form.heat(series)),
        ]
    )
    means = sliding_window_view(table, WINDOW_STEPS, axis=0).mean(axis=2)
    known = np.flatnonzero(np.isfinite(means).all(axis=1))
    return means[known, :-1], means[known, -1], first + known


def _expectations(columns: int) -> Floats:
    """Return rows that are 0 for usual gains, and the loss at one spread from them."""
    rows = np.eye(columns)[GAINS:] / WAVES_SPREAD
    rows[0, [LOSS, GAINS]] = np.array([-DEFAULT_FREE_KELVIN, 1]) / GAINS_SPREAD
    return rows


def _solve(
    terms: Floats, heat: Floats, weights: Floats, prior: Floats, free: Mask
) -> tuple[Floats, float]:
    """Return the least squares with no negative mass, and the loss's variance."""
    weighted = terms.T * weights
    normal, right = weighted @ terms + prior.T @ prior, weighted @ heat
    normal += (
        np.eye(len(right)) * 1e-9 * normal[LOSS, LOSS] + np.eye(len(right)) * 1e-18
    )
    free = free.copy()
    while True:
        inverse = np.linalg.inv(normal[np.ix_(free, free)])
        values = np.zeros(len(right))
        values[free] = inverse @ right[free]
        negative = [each for each in (AIR, COUPLING) if values[each] < 0]
        if not negative:
            return values, float(inverse[LOSS, LOSS])
        free[negative[0]] = False


def _weights(residuals: Floats, steps: Ints, least: float) -> Floats:
    """Weigh rows by how calm their time of day is, and outliers not at all."""
    sizes, part = abs(residuals), steps % STEPS_A_DAY // WINDOW_STEPS
    usual = max(1.48 * float(np.median(sizes)), least)
    capped = np.minimum(sizes, 4 * usual)
    # A few usual rows in each part keep a short history from deciding this.
    spreads = (1.25 * np.bincount(part, capped) + 12 * usual) / (np.bincount(part) + 12)
    spread = np.maximum(spreads[part], least)
    kept = (1 - (sizes / spread / OUTLIER_SPREADS) ** 2).clip(0) ** 2
    return np.asarray(kept / spread**2 / ALIKE_ROWS)
