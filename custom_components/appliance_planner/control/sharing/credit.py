"""Counts what a load on surplus may still take from the grid."""

from datetime import datetime, timedelta

# The share of what it draws that may come from the grid. A small roof earns slowly,
# so its debts weigh more.
EARNED_SHARE = 0.037
AMPLE_EXTRA_SHARE = 0.008
# These are in seconds of the load's least power.
OPENING_BALANCE = 100.0
MOST_BALANCE = 3600.0  # either way: neither a fine week nor a bad one counts for long
LOAN = 1500.0  # under an ample roof, since a morning's clouds precede its earnings
MOST_HEADROOM = 5 / 3  # from 6 A to 16 A
PEAK_HALF_LIFE = timedelta(days=1)


class GridCredit:
    """It grows while the sun covers a load, and shrinks while the grid helps out."""

    def __init__(self) -> None:
        self._balance = OPENING_BALANCE
        self._rate = 0.0
        self._headroom = 0.0  # of the recent peak surplus, in least powers
        self._read_at: datetime | None = None

    @property
    def seconds(self) -> float:
        """For how long the grid may give its least power; negative if overdrawn."""
        return self._balance + LOAN * self.promise

    @property
    def promise(self) -> float:
        """From 0 for a roof that barely gives enough, to 1 for an ample one."""
        return (self._headroom / MOST_HEADROOM) ** 2

    def read(self, drawn: float, surplus: float, least: float, now: datetime) -> None:
        """Count the time since the last reading, and go on with these W."""
        passed = max(now - (self._read_at or now), timedelta())
        balance = self._balance + self._rate * passed.total_seconds()
        self._balance = min(max(balance, -MOST_BALANCE), MOST_BALANCE)
        faded = self._headroom * 0.5 ** (passed / PEAK_HALF_LIFE)
        self._headroom = max(faded, min(surplus / least - 1, MOST_HEADROOM))
        bought = max(drawn - max(surplus, 0), 0)
        earned = (EARNED_SHARE + AMPLE_EXTRA_SHARE * self.promise) * drawn
        self._rate, self._read_at = (earned - bought) / least, now

    def pause(self) -> None:
        """Count nothing until the next reading."""
        self._rate = 0.0
