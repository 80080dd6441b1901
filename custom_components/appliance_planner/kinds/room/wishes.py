"""Tells the household's changes of the set point from the planner's own."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta

from .memory import SetPoint, Wishes
from .thermostat import Thermostat

SAME = 0.04  # K
# A cloud that is polled every quarter of an hour has shown a write by then.
READ_BACK = timedelta(minutes=20)
# A write that was overtaken by a later one is no longer awaited after this.
LONGEST_LAG = timedelta(hours=1)
# For so long after a write, a poll may bring the value from before it.
STALE_POLL = timedelta(minutes=5)
MOST_AWAITED = 4
COARSE_STEPS = (0.5, 1.0)


def wishes_of(wishes: Wishes, names: Mapping[str, float]) -> dict[str, float]:
    """Return what the household wants of these targets, in the present mode."""
    return {name: wishes.points[f"{wishes.mode} {name}"].wish for name in names}


def is_displaced(wishes: Wishes, names: Mapping[str, float]) -> bool:
    """Tell whether a target is away from its wish, or may still go there."""
    points = (wishes.points[f"{wishes.mode} {name}"] for name in names)
    return any(abs(each.shown - each.wish) > SAME or each.awaited for each in points)


def observed(
    old: Wishes, thermostat: Thermostat, now: datetime, *, by_user: bool, is_back: bool
) -> Wishes:
    """Return them with what the thermostat shows, which may be back from an outage."""
    if not thermostat.targets:
        return old
    new = old if old.mode == thermostat.mode else replace(old, mode=thermostat.mode)
    for name, value in thermostat.targets.items():
        key = f"{new.mode} {name}"
        point = new.points.get(key)
        if old.mode != new.mode:
            point = _carried_over(point, old.points.get(f"{old.mode} {name}"), value)
        if point is None:
            point = SetPoint(wish=value, shown=value)
        elif abs(value - point.shown) > SAME:
            if echo := _echo(point, value, now, by_user=by_user):
                point, step = echo
                new = replace(new, coarse_step=max(new.coarse_step, step))
            elif is_back and not by_user:
                point = replace(point, shown=value)
            else:
                awaited = point.awaited if _is_recent(point, now, READ_BACK) else ()
                point = SetPoint(wish=value, shown=value, awaited=awaited)
                step = new.coarse_step
                step *= bool(step) and _is_multiple(value, step)
                new = replace(new, changed_at=now, coarse_step=step)
        elif point.awaited and not _is_recent(point, now, READ_BACK):
            point, step = _given_up(point, now)
            if step > new.coarse_step:
                new = replace(new, coarse_step=step)
        if point != new.points.get(key):
            new = replace(new, points={**new.points, key: point})
    return new


def with_write(old: Wishes, targets: Mapping[str, float], now: datetime) -> Wishes:
    """Return them with a write that is about to leave."""
    points = dict(old.points)
    for name, value in targets.items():
        point = points[key := f"{old.mode} {name}"]
        if abs(value - point.shown) > SAME or point.awaited:
            points[key] = replace(
                point,
                awaited=(*point.awaited[-MOST_AWAITED:], (value, now)),
                written=value,
                written_at=now,
                shown_before=point.shown,
            )
    return replace(old, points=points)


def with_wish(old: Wishes, name: str, celsius: float, now: datetime) -> Wishes:
    """Return them with a wish that the thermostat has yet to be told."""
    key = f"{old.mode} {name}"
    point = replace(old.points[key], wish=celsius)
    return replace(old, points={**old.points, key: point}, changed_at=now)


def _carried_over(
    own: SetPoint | None, previous: SetPoint | None, value: float
) -> SetPoint | None:
    """Return what holds after a change of mode. Modes may share one set point."""
    if previous and abs(previous.shown - value) <= SAME:
        return previous
    return own


def _echo(
    point: SetPoint, value: float, now: datetime, *, by_user: bool
) -> tuple[SetPoint, float] | None:
    """Return the point and any step that it rounds to, if a write explains a value."""
    for index, (written, _) in enumerate(point.awaited):
        step = 0.0 if by_user else _rounding(written, value, point.shown)
        if step or abs(written - value) <= SAME:
            return replace(point, shown=value, awaited=point.awaited[index + 1 :]), step
    if by_user or point.written is None:
        return None
    is_fresh = _is_recent(point, now, STALE_POLL)
    if is_fresh and abs(value - (point.shown_before or 0)) <= SAME:
        awaited = ((point.written, now),)
        return replace(point, shown=value, awaited=awaited), 0.0
    if is_fresh and (step := _rounding(point.written, value, point.shown_before or 0)):
        return replace(point, shown=value, awaited=()), step
    return None


def _given_up(point: SetPoint, now: datetime) -> tuple[SetPoint, float]:
    """Stop awaiting what is overdue. The last write may come at any time."""
    last, _ = point.awaited[-1]
    awaited = [each for each in point.awaited if now - each[1] < LONGEST_LAG]
    if last == point.written and abs(last - point.shown) > SAME and not awaited:
        awaited = [point.awaited[-1]]
    # Only the finest rounding is inferred from silence: the device may just be deaf.
    step = _rounding(last, point.shown, point.shown)
    return replace(point, awaited=tuple(awaited)), step * (step == COARSE_STEPS[0])


def _rounding(written: float, shown: float, before: float) -> float:
    """Return the step to which a device would have rounded a write; 0 if none."""
    for step in COARSE_STEPS:
        is_rounded = _is_multiple(shown, step) and not _is_multiple(written, step)
        # A device that rounds cannot have shown anything finer before.
        if is_rounded and _is_multiple(before, step) and abs(written - shown) < step:
            return step
    return 0.0


def _is_multiple(value: float, step: float) -> bool:
    return abs(value - round(value / step) * step) <= SAME


def _is_recent(point: SetPoint, now: datetime, within: timedelta) -> bool:
    written = point.awaited[-1][1] if point.awaited else point.written_at
    return written is not None and now - written < within
