"""From times and prices as a source wrote them to rows."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta, tzinfo
from itertools import pairwise
from typing import NamedTuple

from ...notation.errors import InputError
from ...notation.numerals import parse_number
from ...notation.wallclock import DAY, from_epoch_minute
from ..series import PriceRow, PriceSeries
from .times import instants, is_clock, is_skipped, parse_moment

MAX_ROWS = 5000
MAX_DAYS = 62
_MAX_PRICE = 1e12
_HOUR = 60
_UNKNOWN = {"", "-", "none", "null", "nan", "n/a", "unknown", "unavailable"}


@dataclass(frozen=True, slots=True)
class Context:
    """What a list of prices may leave unsaid."""

    zone: tzinfo
    today: date  # when the list was written
    export: bool = False
    # A known integration's overlaps are its clock-change quirks, not a mistake to fix.
    trusted: bool = False


class Quote(NamedTuple):
    """One price, as it was written."""

    start: object
    price: object
    end: object = None
    minutes: int | None = None
    estimated: bool = False
    day: date | None = None  # for a time with no date


class _Slot(NamedTuple):
    start: int
    end: int | None
    price: float | None
    estimated: bool


def check_size(count: int) -> None:
    """Refuse a list that is too long to read without holding everything up."""
    if count > MAX_ROWS:
        raise InputError("too_many_prices", count=count, limit=MAX_ROWS)


def to_series(lists: Iterable[Sequence[Quote]], context: Context) -> PriceSeries:
    """Join the lists of one source."""
    slots = [slot for quotes in lists for slot in _slots(quotes, context)]
    rows = [
        row
        for estimated in (False, True)
        for row in _rows([s for s in slots if s.estimated == estimated], context.zone)
    ]
    if rows:
        span = max(row.end for row in rows) - min(row.start for row in rows)
        if span > MAX_DAYS * DAY:
            days = -(-span // DAY)
            raise InputError("prices_span_too_long", days=days, limit=MAX_DAYS)
    if not context.trusted:
        _refuse_conflicts(rows, context.zone)
    return PriceSeries.of(rows)


def _slots(quotes: Sequence[Quote], context: Context) -> list[_Slot]:
    timed = [(parse_moment(q.start, q.day or context.today), q) for q in quotes]
    wall = [moment.replace(tzinfo=None) for moment, _ in timed]
    if all(a >= b for a, b in pairwise(wall[:3])) and wall[:1] > wall[-1:]:
        timed.reverse()
    slots = []
    # Without a zone, only the order tells autumn's two 02:00s apart.
    seen = set()
    for moment, quote in timed:
        starts, price = instants(moment, context.zone), _price(quote)
        if is_skipped(moment, context.zone) and not quote.end:
            continue
        start = max(starts) if starts[0] in seen else starts[0]
        seen.add(start)
        end = _end(quote, moment, start, context)
        if end != start:
            slots.append(_Slot(start, end, price, quote.estimated))
    return slots


def _price(quote: Quote) -> float | None:
    price = parse_number(quote.price)
    if price is not None and abs(price) < _MAX_PRICE:
        return price
    text = str(quote.price)[:60]
    if text.strip().lower() in _UNKNOWN:
        return None
    raise InputError("price_unreadable", value=text, time=quote.start)


def _end(quote: Quote, moment: datetime, start: int, context: Context) -> int | None:
    if quote.minutes:
        return start + quote.minutes
    if quote.end in (None, ""):
        return None
    end = parse_moment(quote.end, moment.date())
    if is_clock(quote.end):
        end = end.replace(tzinfo=moment.tzinfo)
        if end <= moment and max(instants(end, context.zone)) <= start:
            end += timedelta(days=1)
    later = [minute for minute in instants(end, context.zone) if minute > start]
    if is_skipped(moment, context.zone) and (
        not later or is_skipped(end, context.zone)
    ):
        return start  # all of it lies in the hour that the clock skips
    if later:
        return min(later)
    if context.trusted:
        return None
    raise InputError("price_ends_before_start", start=quote.start, end=quote.end)


def _rows(slots: Sequence[_Slot], zone: tzinfo) -> list[PriceRow]:
    lengths = {}
    if any(slot.end is None for slot in slots):
        lengths = _lengths(sorted({slot.start for slot in slots}), zone)
    return [
        PriceRow(start, end or start + lengths[start], price, estimated)
        for start, end, price, estimated in slots
        if price is not None
    ]


def _lengths(starts: Sequence[int], zone: tzinfo) -> dict[int, int]:
    """Give each start the usual gap of its day, so that holes stay holes."""
    gaps = [after - start for start, after in pairwise(starts)]
    if len(gaps) >= 3 and len(set(gaps)) == 1 and gaps[0] <= DAY:
        return dict.fromkeys(starts, gaps[0])
    days = [from_epoch_minute(start).astimezone(zone).date() for start in starts]
    gaps_by_day = defaultdict(list)
    for (day, next_day), gap in zip(pairwise(days), gaps, strict=True):
        if day == next_day:
            gaps_by_day[day].append(gap)
    overall = _usual(gaps)
    usual = {day: _usual(own) for day, own in gaps_by_day.items()}
    lengths = [usual.get(day, overall) for day in days]
    # The resolution may change within a day: a run of equal gaps is no hole.
    for index in range(len(gaps) - 2):
        if gaps[index] == gaps[index + 1] == gaps[index + 2] <= _HOUR:
            lengths[index : index + 4] = [gaps[index]] * 4
    limits = [*gaps, DAY]
    return dict(zip(starts, map(min, lengths, limits, strict=True), strict=True))


def _usual(gaps: Sequence[int]) -> int:
    counts = Counter(gap for gap in gaps if gap <= _HOUR)
    return min(counts, key=lambda gap: (-counts[gap], gap), default=_HOUR)


def _refuse_conflicts(rows: Iterable[PriceRow], zone: tzinfo) -> None:
    for row, after in pairwise(sorted(row for row in rows if not row.estimated)):
        if after.start < row.end and after.price != row.price:
            moment = from_epoch_minute(after.start).astimezone(zone)
            raise InputError(
                "prices_conflict",
                time=f"{moment:%Y-%m-%d %H:%M}",
                first=row.price,
                second=after.price,
            )
