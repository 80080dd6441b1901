"""Who switched a device, and how what is owed to it is settled."""

from dataclasses import replace
from datetime import timedelta

from ...loads.commands import Command, Outcome, Purpose
from ...loads.events import Answered, WatchBegan
from .memory import Actor, Debt
from .states import Paused
from .turn import MOST_ATTEMPTS, Turn

# A cloud may carry out a command this long after it was sent.
LATEST_EFFECT = timedelta(minutes=10)
# For this long, a change may still carry the context of whoever pressed Start now.
CALLERS_ECHO = timedelta(seconds=10)
SLOW_RETRY = timedelta(minutes=30)


def note_outage(turn: Turn) -> Turn:
    """Note that the switch is unavailable. A change meanwhile is no person's."""
    return turn if turn.switch.lost_at else turn.with_switch(lost_at=turn.now)


def note_absence(turn: Turn, event: WatchBegan) -> Turn:
    """Treat a time in which nothing was watched as an outage, where it may be one."""
    # A plug is off after most power cuts. In a mere reload, only people turn it on.
    may_be_outage = event.after_restart or turn.load.is_on is not True
    return note_outage(turn) if may_be_outage else turn


def note_answer(turn: Turn, event: Answered) -> Turn:
    """Note what came of a command. The device's time to obey runs from now."""
    if (sent := turn.switch.sent) is None:
        return turn
    if event.outcome is Outcome.WITHHELD:
        return turn.with_switch(sent=None)
    return turn.with_switch(sent=replace(sent, at=turn.now, outcome=event.outcome))


def observe(turn: Turn) -> Turn:
    """Compare the device with its record, and find out who made any change."""
    record, on = turn.switch, turn.load.is_on
    if on is None:
        return note_outage(turn) if turn.load.has_feedback else turn
    if on == record.on:
        sent = record.sent
        if turn.load.settings.switch and sent and sent.on == on and sent.outcome:
            return turn.with_switch(lost_at=None, sent=None)
        if record.lost_at:
            # A device that is back gets its tries afresh.
            sent = None if sent and sent.attempts >= MOST_ATTEMPTS else sent
            return turn.with_switch(lost_at=None, sent=sent).replanning()
        return turn
    by = _actor(turn, on)
    changed = turn.with_switch(on=on, since=turn.now, by=by, lost_at=None)
    if by is Actor.PERSON:
        changed = changed.with_switch(debt=None, sent=None, taken_over=False)
    elif by is Actor.PLANNER and turn.load.settings.switch:
        changed = changed.with_switch(sent=None)
    return turn.load.switched(changed.replanning(), record)


def _actor(turn: Turn, on: bool) -> Actor:
    record, by_user = turn.switch, turn.seen.switched_by_user
    if (sent := record.sent) and sent.on == on:
        age = turn.now - sent.at
        is_late = age > (CALLERS_ECHO if by_user else LATEST_EFFECT)
        if not is_late or turn.awaits_answer or (record.lost_at and not by_user):
            return Actor.PLANNER
    if record.on is None:
        return Actor.UNKNOWN
    # Without a switch, what we started may come and go with its own thermostat.
    if record.debt and not turn.load.settings.switch:
        return Actor.DEVICE
    return Actor.DEVICE if record.lost_at and not by_user else Actor.PERSON


def settle(turn: Turn) -> Turn:
    """Return the device to normal, if that is owed and no run holds it elsewhere."""
    if (debt := turn.switch.debt) is None:
        return turn
    if turn.load.holds_device:
        return turn.with_switch(debt=Debt(debt.on)) if debt.due_at else turn
    if _is_settled(turn, debt):
        return turn.with_switch(debt=None, sent=None).replanning()
    if debt.due_at is None:
        return turn.with_switch(debt=Debt(debt.on, turn.now))
    is_urgent = isinstance(turn.load.state, Paused)
    purpose = Purpose.PROTECT_SUPPLY if is_urgent else Purpose.RETURN_TO_NORMAL
    is_pending = turn.load.settings.switch and turn.load.is_on is debt.on
    if is_pending or not turn.may_send(purpose) or not _is_time_to_try(turn, debt):
        return turn
    if debt.on and not turn.load.may_be_restored(turn):
        return turn.waiting_for_room()
    return turn.sending(Command(on=debt.on, purpose=purpose))


def has_refused(turn: Turn, *, on: bool) -> bool:
    """Tell whether the device has had all its quick tries of a command, in vain."""
    sent = turn.switch.sent
    if sent is None or sent.on != on or sent.attempts < MOST_ATTEMPTS:
        return False
    is_overdue = turn.now - sent.at >= turn.confirm_time
    return sent.attempts > MOST_ATTEMPTS or (is_overdue and not turn.awaits_answer)


def _is_settled(turn: Turn, debt: Debt) -> bool:
    sent, on = turn.switch.sent, turn.load.is_on
    if not turn.load.settings.switch:
        is_accepted = sent and sent.on == debt.on and sent.outcome is Outcome.ACCEPTED
        return bool(is_accepted) and (debt.on or not on)
    may_still_obey = sent and sent.on != debt.on and turn.now - sent.at < LATEST_EFFECT
    return on is debt.on and not may_still_obey


def _is_time_to_try(turn: Turn, debt: Debt) -> bool:
    sent = turn.switch.sent
    if sent is None or sent.on != debt.on:
        return True
    wait = turn.confirm_time if sent.attempts < MOST_ATTEMPTS else SLOW_RETRY
    return turn.now - sent.at >= wait
