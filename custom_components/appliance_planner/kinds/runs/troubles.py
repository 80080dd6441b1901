"""What is wrong with a load at one moment. A notice stays for as long as it holds."""

from ...loads.step import Mode, Notice
from ...planning.plan import Obstacle
from .states import Missed
from .switching import has_refused
from .turn import CONFIRM_TIME, Turn


def troubles(turn: Turn) -> dict[str, Notice]:
    """Return the notices that hold, by topic."""
    found = {"device": _of_debt(turn)}
    if turn.situation.mode is not Mode.RELEASING:
        found |= {"plan": _of_plan(turn), "run": turn.load.trouble(turn)}
    return {topic: notice for topic, notice in found.items() if notice}


def _of_debt(turn: Turn) -> Notice | None:
    debt, load = turn.switch.debt, turn.load
    if debt is None or (load.settings.switch and load.is_on is debt.on):
        return None
    left = "left_off" if debt.on else "left_on"
    if not turn.situation.may_command:
        return Notice(left, cause="cause_control_off")
    if debt.due_at is None:
        return None
    if load.settings.switch and load.is_on is None:
        is_last_word = turn.situation.mode is Mode.RELEASING
        is_told = is_last_word or turn.now - debt.due_at >= CONFIRM_TIME
        return Notice(left, cause="cause_unavailable") if is_told else None
    if has_refused(turn, on=debt.on):
        return Notice("not_restored" if debt.on else "failure_not_stopped")
    return None


def _of_plan(turn: Turn) -> Notice | None:
    if (run := turn.load.run) is None or turn.is_excused:
        return None
    schedule = run.schedule
    is_about_to_fail = (
        isinstance(run.state, Missed) and schedule.obstacle is Obstacle.WINDOW_TOO_SHORT
    ) and not run.on_times
    if schedule.obstacle in (None, Obstacle.TOO_EXPENSIVE) or is_about_to_fail:
        return None
    return Notice(
        "shortfall" if schedule.blocks or run.on_times else "unplanned",
        {"energy": f"{schedule.shortfall:.1f}"},
        cause=f"reason_{schedule.obstacle}",
    )
