"""Follows commanded changes until all of a home's meters have shown them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from .account import ClaimAccount
from .allocate import Line
from .bookings import METER_LAG, Booking, Bookings
from .inputs import Gauge, Member, SupplyView
from .rests import resume_margin

RISE, FALL = 1, -1


class Expectations:
    """The rises, falls and starts that are on their way, on each line."""

    def __init__(self) -> None:
        self._rises: dict[str | None, Bookings] = defaultdict(lambda: Bookings(RISE))
        self._falls: dict[str | None, Bookings] = defaultdict(lambda: Bookings(FALL))
        # An appliance's power comes in bursts, so no reading clears its start early.
        self._starts: dict[str, tuple[Member, Booking]] = {}

    @property
    def unseen_rise(self) -> float:
        """The W by which the whole supply has yet to rise."""
        return self._rises[None].unseen

    @property
    def unseen_fall(self) -> float:
        """The W by which it has yet to fall."""
        return self._falls[None].unseen

    def book_start(self, member: Member, now: datetime) -> None:
        """Count on the power of an appliance that is being switched on."""
        booking = Booking(member.id, member.offer.wanted, now + METER_LAG)
        self._starts[member.id] = member, booking

    def read(self, view: SupplyView, now: datetime) -> None:
        """Strike off what the readings show."""
        for gauge in view.gauges:
            self._rises[gauge.phase].read(gauge.demand, gauge.at, now)
            self._falls[gauge.phase].read(gauge.demand, gauge.at, now)

    def spare(self, gauge: Gauge, now: datetime, but_for: str | None = None) -> float:
        """Return the W under a limit that no rise or start is about to take."""
        starting = sum(
            booking.watts * member.part_on(gauge.phase)
            for member, booking in self._starts.values()
            if member.id != but_for and booking.is_open(gauge.at, now)
        )
        return gauge.limit - gauge.watts - starting - self._rises[gauge.phase].unseen

    def line(self, gauge: Gauge, held: float, now: datetime) -> Line:
        """Return a measured line, on which loads of `held` W wait to resume."""
        return Line(
            slack=gauge.limit - gauge.watts + self._falls[gauge.phase].unseen,
            spare=self.spare(gauge, now),
            margin=resume_margin(gauge.limit, held),
        )

    def note_command(
        self, account: ClaimAccount, commanded: float, view: SupplyView, now: datetime
    ) -> None:
        """Wait from when a command leaves, which the gate may have delayed."""
        if account.change and not account.is_settled:
            self._postpone(account.change, account.due_from(now))
        elif not account.is_idle:
            self.expect(account, commanded, view, now)

    def _postpone(self, change: Booking, due: datetime) -> None:
        change.due = max(change.due, due)
        for bookings in (*self._rises.values(), *self._falls.values()):
            bookings.postpone(change.load_id, due)

    def settle(
        self,
        account: ClaimAccount,
        measured: float | None,
        view: SupplyView,
        now: datetime,
    ) -> None:
        """Note how far the sensors show a load's last change."""
        if (change := account.change) is None or account.is_settled:
            return
        has_followed = measured is None or account.shows_change(measured)
        if has_followed and account.wiring.read(view.gauges):
            for gauge in view.gauges:
                if not account.wiring.part_on(account.member, gauge.phase):
                    self._falls[gauge.phase].withdraw(change.load_id)
        # The meter's lag begins only once the load has followed.
        is_news = account.shows_change(measured) and not account.shows_change(
            account.member.measured
        )
        if is_news and now < change.due:
            self._postpone(change, now + METER_LAG)
        books = self._rises if change.watts > 0 else self._falls
        parts = [
            (g, part) for g in view.gauges if (part := account.member.part_on(g.phase))
        ]
        account.is_shown |= any(
            books[gauge.phase].shown >= abs(change.watts) * part / 2
            for gauge, part in parts
        )
        read_at = min((gauge.at for gauge, _ in parts), default=now)
        account.is_settled = not change.is_open(read_at, now)

    def expect(
        self, account: ClaimAccount, level: float, view: SupplyView, now: datetime
    ) -> None:
        """Count on a load going to a level."""
        change = account.expect(level, now)
        member, wiring = account.member, account.wiring
        wiring.expect(change.watts, view.gauges)
        # A fall that is booked where it will not come would hide an overload there.
        parts = [
            member.part_on(gauge.phase)
            if change.watts > 0 or gauge.watts > gauge.limit
            else wiring.part_on(member, gauge.phase)
            for gauge in view.gauges
        ]
        self.book(change, view, parts)

    def book(self, change: Booking, view: SupplyView, parts: Sequence[float]) -> None:
        """Count on a change, with its share on each gauge."""
        books = self._rises if change.watts > 0 else self._falls
        for gauge, part in zip(view.gauges, parts, strict=True):
            if part:
                share = replace(change, watts=abs(change.watts) * part)
                books[gauge.phase].book(share, gauge.demand)
