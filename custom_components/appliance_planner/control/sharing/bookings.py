"""Remembers changes of power that were commanded, until a meter shows them."""

from dataclasses import dataclass
from datetime import datetime, timedelta

# How long a meter may take to show what a command did.
METER_LAG = timedelta(seconds=30)
LONGEST_BOOKING = timedelta(minutes=5)


@dataclass(slots=True)
class Booking:
    """One change, which is taken as shown by any reading from `due` on."""

    load_id: str
    watts: float
    due: datetime

    def is_open(self, read_at: datetime, now: datetime) -> bool:
        """Tell whether the last reading may be from before the change."""
        return read_at < self.due and now < self.due - METER_LAG + LONGEST_BOOKING


class Bookings:
    """The changes in one direction that one meter has yet to show.

    They share one account, since a meter does not say whose change it shows.
    """

    def __init__(self, direction: int) -> None:
        self.unseen = 0.0  # W, never negative
        self.shown = 0.0  # W that the meter has moved this way since the last booking
        self._direction = direction
        self._open: list[Booking] = []
        self._furthest = 0.0

    def book(self, booking: Booking, reading: float) -> None:
        """Count on a change from a reading on."""
        self._open.append(booking)
        self.unseen += booking.watts
        self.shown, self._furthest = 0.0, reading * self._direction

    def postpone(self, load_id: str, due: datetime) -> None:
        """Give a load's changes longer, because its command left late."""
        for booking in self._open:
            if booking.load_id == load_id:
                booking.due = max(booking.due, due)

    def withdraw(self, load_id: str) -> None:
        """Stop counting on a load's changes, which this meter will not show."""
        self._open = [each for each in self._open if each.load_id != load_id]
        self.unseen = min(self.unseen, sum(each.watts for each in self._open))

    def read(self, reading: float, read_at: datetime, now: datetime) -> None:
        """Strike off what a reading shows, and what it should have shown by now."""
        if not self._open:
            return
        moved = max(reading * self._direction - self._furthest, 0)
        self._furthest += moved
        self.shown += moved
        self._open = [each for each in self._open if each.is_open(read_at, now)]
        booked = sum(each.watts for each in self._open)
        self.unseen = max(min(self.unseen - moved, booked), 0)
