"""Stands in for a meter on a limit that has none."""

from collections.abc import Sequence

from .account import ClaimAccount
from .allocate import Line
from .inputs import Member, UsualRoom


def usual_line(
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
