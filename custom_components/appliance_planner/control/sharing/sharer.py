"""Turns each look at the supply into grants and pauses, and remembers them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from ...loads.events import LoadEvent, Pause, Resume
from .account import ClaimAccount
from .allocate import Allocation, Bid, allocate
from .appliance_bids import appliance_bid
from .bookings import METER_LAG, Booking
from .expectations import Expectations
from .inputs import Gauge, Member, SupplyView
from .rests import BLIND_PAUSE, CALM_BEFORE_RESUMING, rest_of, resume_margin
from .unmetered import usual_line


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
        self._expected = Expectations()
        self._room_since: dict[str, datetime] = {}

    @property
    def has_claims(self) -> bool:
        """Whether any load was living on grants at the last look."""
        return any(account.is_open for account in self._accounts.values())

    def book_start(self, member: Member, now: datetime) -> None:
        """Count on the power of an appliance that is being switched on."""
        self._expected.book_start(member, now)

    def has_room(self, view: SupplyView, member: Member, now: datetime) -> bool:
        """Tell whether no meter speaks against starting an appliance."""
        self._expected.read(view, now)
        return all(
            member.offer.wanted * part <= self._expected.spare(gauge, now, member.id)
            for gauge in view.gauges
            if (part := member.part_on(gauge.phase))
        )

    def look(
        self, view: SupplyView, members: Sequence[Member], now: datetime
    ) -> Verdict:
        """Return what the loads have to be told."""
        self._expected.read(view, now)
        verdict = Verdict()
        accounts = self._review(view, members, now, verdict)
        wanted = self._wanted(view, accounts, now)
        gauges = [gauge for gauge in view.gauges if gauge.limit < math.inf]
        others = [each for each in members if each.id not in wanted]
        bids = [
            self._bid(each, wanted[each.member.id], gauges, view, now)
            for each in accounts
        ]
        bids += filter(None, (appliance_bid(m, gauges, view, now) for m in others))
        held = max((bid.least for bid in bids if bid.was_held), default=0)
        lines = [self._expected.line(gauge, held, now) for gauge in gauges]
        lines += [usual_line(room, accounts, others) for room in view.rooms]
        found = allocate(lines, bids)
        for account in accounts:
            self._grant(account, wanted[account.member.id], found, view, now, verdict)
        for member in others:
            if member.id in found.cut:
                pause = Booking(member.id, -member.offer.pausable, now + METER_LAG)
                self._expected.book(pause, view, member.parts_on(view.gauges, ()))
                verdict.events.append((member.id, Pause()))
                verdict.has_paused = True
            elif self._may_resume(member, gauges, now):
                verdict.events.append((member.id, Resume()))
        over = (gauges[n] for n in found.overloaded if n < len(gauges))
        verdict.overloaded = next(over, None)
        return verdict

    def _bid(
        self,
        account: ClaimAccount,
        wanted: float,
        gauges: Sequence[Gauge],
        view: SupplyView,
        now: datetime,
    ) -> Bid:
        bid, member = account.bid(wanted, gauges, view.rooms, now), account.member
        if not (member.battery and member.battery.watts > 0):
            return bid
        # The room that a battery makes by discharging is gone once it charges.
        rooms = (
            self._expected.spare(gauge, now) / part - member.battery.watts
            for gauge in gauges
            if (part := member.part_on(gauge.phase))
        )
        return replace(bid, ceiling=min([bid.ceiling, *rooms]))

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
                    self._expected.note_command(account, claim.commanded, view, now)
                self._expected.settle(account, member.measured, view, now)
                account.take(member, claim, now)
                taking_part.append(account)
        return taking_part

    def _wanted(
        self, view: SupplyView, accounts: Sequence[ClaimAccount], now: datetime
    ) -> dict[str, float]:
        """Offer the surplus to each load in turn, and return what each wants."""
        if view.surplus is None:
            return {each.member.id: each.wanted_with(None, now) for each in accounts}
        left = view.surplus + self._expected.unseen_fall - self._expected.unseen_rise
        left += sum(each.drawn - each.expected_at(each.planned) for each in accounts)
        wanted = {}
        # Among equals, one that is on or off goes first: the other can take the rest.
        for each in sorted(accounts, key=lambda a: (-a.member.offer.rank, a.step > 0)):
            left += each.expected_at(each.planned)
            # Nothing starts on a fall that the meter has yet to show.
            unsure = 0.0 if each.granted else self._expected.unseen_fall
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
            self._expected.expect(account, watts, view, now)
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

    def _may_resume(
        self, member: Member, gauges: Sequence[Gauge], now: datetime
    ) -> bool:
        if member.paused_at is None or member.offer.claim:
            self._room_since.pop(member.id, None)
            return False
        needs = [(g, member.offer.most * member.part_on(g.phase)) for g in gauges]
        fits = [
            watts + resume_margin(gauge.limit, watts)
            <= self._expected.spare(gauge, now, member.id)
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
