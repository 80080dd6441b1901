"""Turns each look at the supply into grants and pauses, and remembers them."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from ...loads.events import LoadEvent, Pause, Resume
from .account import ClaimAccount
from .allocate import Allocation, Bid, Line, allocate
from .bookings import METER_LAG, Booking, Bookings
from .inputs import Gauge, Member, SupplyView, UsualRoom
from .rests import BLIND_PAUSE, CALM_BEFORE_RESUMING, rest_of, resume_margin

RISE, FALL = 1, -1


@dataclass(slots=True)
class Verdict:
    """What comes of one look."""

    events: list[tuple[str, LoadEvent]] = field(default_factory=list)  # by load id
    overloaded: Gauge | None = None  # although nothing more can give way
    has_paused: bool = False


class Sharer:
    """One for each home. While nothing changes, a look gives no event."""

    def __init__(self) -> None:
        self._accounts: dict[str, ClaimAccount] = {}
        self._rises: dict[str | None, Bookings] = defaultdict(lambda: Bookings(RISE))
        self._falls: dict[str | None, Bookings] = defaultdict(lambda: Bookings(FALL))
        # An appliance's power comes in bursts, so no reading clears its start early.
        self._starts: dict[str, tuple[Member, Booking]] = {}
        self._room_since: dict[str, datetime] = {}

    @property
    def has_claims(self) -> bool:
        """Whether any load was living on grants at the last look."""
        return any(account.is_open for account in self._accounts.values())

    def book_start(self, member: Member, now: datetime) -> None:
        """Count on the power of an appliance that is being switched on."""
        booking = Booking(member.id, member.offer.wanted, now + METER_LAG)
        self._starts[member.id] = member, booking

    def has_room(self, view: SupplyView, member: Member, now: datetime) -> bool:
        """Tell whether no meter speaks against starting an appliance."""
        self._read(view, now)
        return all(
            member.offer.wanted * part <= self._spare(gauge, now, member.id)
            for gauge in view.gauges
            if (part := member.part_on(gauge.phase))
        )

    def look(
        self, view: SupplyView, members: Sequence[Member], now: datetime
    ) -> Verdict:
        """Return what the loads have to be told."""
        self._read(view, now)
        verdict = Verdict()
        accounts = self._review(view, members, now, verdict)
        wanted = self._wanted(view, accounts, now)
        gauges = [gauge for gauge in view.gauges if gauge.limit < math.inf]
        others = [each for each in members if each.id not in wanted]
        bids = [
            each.bid(wanted[each.member.id], gauges, view.rooms, now)
            for each in accounts
        ]
        bids += filter(None, (_appliance_bid(m, gauges, view, now) for m in others))
        held = max((bid.least for bid in bids if bid.was_held), default=0)
        lines = [self._line(gauge, held, now) for gauge in gauges]
        lines += [_usual_line(room, accounts, others) for room in view.rooms]
        found = allocate(lines, bids)
        for account in accounts:
            self._grant(account, wanted[account.member.id], found, view, now, verdict)
        for member in others:
            if member.id in found.cut:
                pause = Booking(member.id, -member.offer.pausable, now + METER_LAG)
                self._book(pause, view, member.parts_on(view.gauges, ()))
                verdict.events.append((member.id, Pause()))
                verdict.has_paused = True
            elif self._may_resume(member, gauges, now):
                verdict.events.append((member.id, Resume()))
        over = (gauges[n] for n in found.overloaded if n < len(gauges))
        verdict.overloaded = next(over, None)
        return verdict

    def _read(self, view: SupplyView, now: datetime) -> None:
        for gauge in view.gauges:
            self._rises[gauge.phase].read(gauge.watts, gauge.at, now)
            self._falls[gauge.phase].read(gauge.watts, gauge.at, now)

    def _spare(self, gauge: Gauge, now: datetime, but_for: str | None = None) -> float:
        starting = sum(
            booking.watts * member.part_on(gauge.phase)
            for member, booking in self._starts.values()
            if member.id != but_for and booking.is_open(gauge.at, now)
        )
        return gauge.limit - gauge.watts - starting - self._rises[gauge.phase].unseen

    def _line(self, gauge: Gauge, held: float, now: datetime) -> Line:
        return Line(
            slack=gauge.limit - gauge.watts + self._falls[gauge.phase].unseen,
            spare=self._spare(gauge, now),
            margin=resume_margin(gauge.limit, held),
        )

    def _review(
        self,
        view: SupplyView,
        members: Sequence[Member],
        now: datetime,
        verdict: Verdict,
    ) -> list[ClaimAccount]:
        """Bring the accounts up to date, and return those that take part."""
        taking_part = []
        for member in members:
            claim, account = member.offer.claim, self._accounts.get(member.id)
            if claim and not account:
                account = self._accounts[member.id] = ClaimAccount(member, claim)
            if account is None:
                continue
            if not (claim and claim.most > 0 and member.is_ours):
                if news := account.close():
                    verdict.events.append((member.id, news))
            # A device that has dropped out keeps its grant, and is house load.
            elif member.is_reachable:
                if account.is_open and claim.commanded != account.claim.commanded:
                    self._note_command(account, claim.commanded, view, now)
                self._settle(account, member.measured, view, now)
                account.take(member, claim, now)
                taking_part.append(account)
        return taking_part

    def _note_command(
        self, account: ClaimAccount, commanded: float, view: SupplyView, now: datetime
    ) -> None:
        """Wait from when a command leaves, which the gate may have delayed."""
        if account.change and not account.is_settled:
            self._postpone(account.change, account.due_from(now))
        elif not account.is_idle:
            self._expect(account, commanded, view, now)

    def _postpone(self, change: Booking, due: datetime) -> None:
        change.due = max(change.due, due)
        for bookings in (*self._rises.values(), *self._falls.values()):
            bookings.postpone(change.load_id, due)

    def _settle(
        self,
        account: ClaimAccount,
        measured: float | None,
        view: SupplyView,
        now: datetime,
    ) -> None:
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

    def _wanted(
        self, view: SupplyView, accounts: Sequence[ClaimAccount], now: datetime
    ) -> dict[str, float]:
        """Offer the surplus to each load in turn, and return what each wants."""
        if view.surplus is None:
            return {each.member.id: each.wanted_with(None, now) for each in accounts}
        left = view.surplus + self._falls[None].unseen - self._rises[None].unseen
        left += sum(each.drawn - each.expected_at(each.planned) for each in accounts)
        wanted = {}
        # Among equals, one that is on or off goes first: the other can take the rest.
        for each in sorted(accounts, key=lambda a: (-a.member.offer.rank, a.step > 0)):
            left += each.expected_at(each.planned)
            # Nothing starts on a fall that the meter has yet to show.
            unsure = 0.0 if each.granted else self._falls[None].unseen
            level = each.wanted_with(left + each.ignored - unsure, now)
            wanted[each.member.id] = level
            left -= each.expected_at(level)
        return wanted

    def _grant(
        self,
        account: ClaimAccount,
        wanted: float,
        found: Allocation,
        view: SupplyView,
        now: datetime,
        verdict: Verdict,
    ) -> None:
        member, before = account.member, account.granted
        watts = found.watts[member.id]
        # A lower level that is still waiting at the gate can wait no longer.
        is_overdue = account.claim.commanded > watts + 1 and any(
            gauge.watts > gauge.limit and member.part_on(gauge.phase)
            for gauge in view.gauges
        )
        is_change = watts != before and not account.is_bound_for(watts)
        if is_change and not (account.is_idle and watts):
            self._expect(account, watts, view, now)
        account.note_room(found.possible.get(member.id), now)
        is_cut = member.id in found.cut
        verdict.has_paused |= is_cut and not watts
        news = account.grant(
            watts,
            wanted,
            now,
            protects=is_cut or is_overdue,
            is_seen=len(view.gauges) > 0 and not any(r.is_lost for r in view.rooms),
        )
        if news:
            verdict.events.append((member.id, news))

    def _expect(
        self, account: ClaimAccount, level: float, view: SupplyView, now: datetime
    ) -> None:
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
        self._book(change, view, parts)

    def _book(self, change: Booking, view: SupplyView, parts: Sequence[float]) -> None:
        books = self._rises if change.watts > 0 else self._falls
        for gauge, part in zip(view.gauges, parts, strict=True):
            if part:
                share = replace(change, watts=abs(change.watts) * part)
                books[gauge.phase].book(share, gauge.watts)

    def _may_resume(
        self, member: Member, gauges: Sequence[Gauge], now: datetime
    ) -> bool:
        if member.paused_at is None or member.offer.claim:
            self._room_since.pop(member.id, None)
            return False
        needs = [(g, member.offer.most * member.part_on(g.phase)) for g in gauges]
        fits = [
            watts + resume_margin(gauge.limit, watts)
            <= self._spare(gauge, now, member.id)
            for gauge, watts in needs
            if member.part_on(gauge.phase)
        ]
        paused_for = now - member.paused_at
        if fits and all(fits):
            since = self._room_since.setdefault(member.id, now)
            is_calm = now - since >= CALM_BEFORE_RESUMING
        else:
            self._room_since.pop(member.id, None)
            is_calm = not fits and paused_for >= BLIND_PAUSE
        return is_calm and paused_for >= rest_of(member.offer)


def _appliance_bid(
    member: Member, gauges: Sequence[Gauge], view: SupplyView, now: datetime
) -> Bid | None:
    """Return the bid of a load without a claim, if it can give way or needs room."""
    offer, paused_at = member.offer, member.paused_at
    if offer.claim or not member.is_ours:
        return None
    drawn = 0.0
    if offer.pausable:
        watts = drawn = offer.pausable
    elif member.needs_room:
        watts = offer.wanted
    elif paused_at and now >= paused_at + rest_of(offer) - CALM_BEFORE_RESUMING:
        watts = offer.most
    else:
        return None
    return Bid(
        id=member.id,
        # Only a meter holds an appliance back or pauses it.
        parts=member.parts_on(gauges, ()) + (0.0,) * len(view.rooms),
        least=watts,
        wanted=watts,
        granted=drawn,
        drawn=drawn,
        rank=offer.rank,
        is_claim=False,
        was_held=paused_at is not None,
    )


def _usual_line(
    room: UsualRoom, accounts: Sequence[ClaimAccount], others: Sequence[Member]
) -> Line:
    """Return a line that no meter shows, from what each load is known to take."""

    def part(member: Member) -> float:
        return member.part_on(room.phase, assume_worst=room.is_lost)

    taken = sum(part(each) * each.offer.wanted for each in others if each.offer.is_on)
    left = room.watts - taken
    if not taken:
        # A guess at the base load must not keep a tank cold or a car empty for good.
        needs = (part(each.member) * each.least for each in accounts if each.planned)
        left = max([left, *(watts for watts in needs if watts <= room.limit)])
    left -= sum(part(each.member) * (each.drawn + each.ignored) for each in accounts)
    return Line(slack=left, spare=left, is_measured=False)
