"""Brings a device to where a store wants it, and keeps the debt that this makes."""

from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from ...loads.commands import Command, Outcome, Purpose
from ...loads.events import Answered, LoadEvent
from ...loads.step import Mode, Notice, Situation
from ...loads.writes import Perform, Write
from ...sources.evidence import Readings

TRIES = 3
READ_BACK = timedelta(minutes=3)
LATER_TRIES = timedelta(minutes=30)
# A command that is undone sooner than this counts as a try that failed.
RELAPSE = timedelta(minutes=10)


@dataclass(frozen=True, slots=True, kw_only=True)
class Wish:
    """Where a device should be. Wishes with the same key have the same writes."""

    key: str
    writes: tuple[Write, ...]
    on: bool  # it may draw
    protects: bool = False  # the supply depends on it

    def is_shown_by(self, seen: Readings) -> bool | None:
        """Tell whether its entities report it; None if that is not known."""
        shown = [
            each.is_shown_by(seen.of(each.entity_id))
            for each in self.writes
            if not isinstance(each, Perform)
        ]
        return False if False in shown else None if None in shown else True

    @property
    def has_actions(self) -> bool:
        """Whether part of it cannot be read back."""
        return any(isinstance(each, Perform) for each in self.writes)


@dataclass(frozen=True, slots=True, kw_only=True)
class Orders:
    """The wish in force, and how far it has come. This is stored."""

    key: str = ""
    tries: int = 0
    sent_at: datetime | None = None
    is_accepted: bool = False
    is_confirmed: bool = False
    # Until then, a command for an earlier wish may still take effect.
    unsettled_until: datetime | None = None
    owes: bool = False  # the device is owed a return to normal

    def has_drifted(self, wish: Wish, seen: Readings) -> bool:
        """Tell whether someone or something else has undone a wish."""
        is_ours = self.key == wish.key and self.is_confirmed
        return is_ours and wish.is_shown_by(seen) is False

    def is_unheeded(self, now: datetime, read_back: timedelta = READ_BACK) -> bool:
        """Tell whether a command has had its time, and was not carried out."""
        if self.is_confirmed or self.sent_at is None:
            return False
        return self.tries > 1 or now >= self.sent_at + read_back


@dataclass(frozen=True, slots=True)
class Followed:
    """What comes of following a wish for one step."""

    orders: Orders
    command: Command | None = None
    wake: datetime | None = None
    troubles: dict[str, Notice] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Steering:
    """One step's facts. Every entity that is written to must be `watched`."""

    event: LoadEvent
    seen: Readings
    situation: Situation
    normal: Wish  # where the device would be without us
    read_back: timedelta = READ_BACK

    def follow(self, orders: Orders, wish: Wish | None) -> Followed:
        """Pursue a wish. Without one, or on leaving, settle the debt and let go."""
        orders, situation = self._answered(orders), self.situation
        if situation.mode is not Mode.CONTROLLING or not situation.may_command:
            wish = None
        if wish is None and not orders.owes:
            return Followed(Orders())
        wish = wish or self.normal
        is_normal = wish.key == self.normal.key
        orders = self._read_back(self._turned_to(orders, wish), wish)
        if orders.is_confirmed:
            return Followed(replace(orders, owes=not is_normal))
        if not situation.may_command:
            left = Notice("store_left_held", cause="cause_control_off")
            return Followed(orders, troubles={"orders": left})
        followed = self._send_if_due(orders, wish, is_normal=is_normal)
        if orders.tries >= TRIES and orders.is_unheeded(situation.now, self.read_back):
            key = "store_not_returned" if is_normal else "store_not_obeyed"
            followed.troubles["orders"] = Notice(key)
        elif is_normal and orders.owes and wish.is_shown_by(self.seen) is None:
            left = Notice("store_left_held", cause="cause_unavailable")
            followed.troubles["orders"] = left
        return followed

    def _answered(self, orders: Orders) -> Orders:
        if not isinstance(self.event, Answered) or orders.sent_at is None:
            return orders
        if self.event.outcome is Outcome.WITHHELD:
            return replace(orders, tries=orders.tries - 1, sent_at=None)
        return replace(orders, is_accepted=self.event.outcome is Outcome.ACCEPTED)

    def _turned_to(self, orders: Orders, wish: Wish) -> Orders:
        now, sent_at = self.situation.now, orders.sent_at
        if orders.key == wish.key and not orders.has_drifted(wish, self.seen):
            return orders
        if orders.key == wish.key and sent_at and now < sent_at + RELAPSE:
            is_urgent = wish.protects and orders.tries < TRIES
            sent_at = None if is_urgent else sent_at
            return replace(orders, is_confirmed=False, sent_at=sent_at)
        until, tries = orders.unsettled_until, 0
        if sent_at and not orders.is_confirmed:
            until = sent_at + self.read_back
            # A dead device must be reported, also if the wishes keep changing.
            tries = min(orders.tries, TRIES - 1) if now >= until else 0
        return Orders(
            key=wish.key, tries=tries, unsettled_until=until, owes=orders.owes
        )

    def _read_back(self, orders: Orders, wish: Wish) -> Orders:
        until, situation = orders.unsettled_until, self.situation
        is_settled = until is None or situation.now >= until
        is_done = orders.is_accepted or not wish.has_actions
        if wish.is_shown_by(self.seen) and is_done and is_settled:
            return replace(orders, is_confirmed=True, unsettled_until=None)
        return orders

    def _send_if_due(self, orders: Orders, wish: Wish, *, is_normal: bool) -> Followed:
        now = self.situation.now
        if wish.is_shown_by(self.seen) and (orders.is_accepted or not wish.has_actions):
            return Followed(orders, wake=orders.unsettled_until)
        if orders.sent_at:
            wait = self.read_back if orders.tries < TRIES else LATER_TRIES
            if now < (due := orders.sent_at + max(wait, self.read_back)):
                return Followed(orders, wake=due)
        purpose = Purpose.FOLLOW_PLAN
        if wish.protects:
            purpose = Purpose.PROTECT_SUPPLY
        elif is_normal and orders.owes:
            purpose = Purpose.RETURN_TO_NORMAL
        if purpose not in self.situation.sendable:
            return Followed(orders)
        sent = replace(
            orders,
            tries=orders.tries + 1,
            sent_at=now,
            is_accepted=False,
            owes=orders.owes or not is_normal,
        )
        command = Command(on=wish.on, purpose=purpose, writes=wish.writes)
        return Followed(sent, command, now + self.read_back)
