"""How long a solver may go on."""

import threading
import time
from dataclasses import dataclass
from typing import Self

# A first plan, or the last touch to one, is worth running this much over.
GRACE_SECONDS = 0.25


@dataclass(frozen=True, slots=True)
class Budget:
    """A deadline on the monotonic clock, and an event that ends it early."""

    deadline: float
    cancel: threading.Event

    @classmethod
    def start(cls, seconds: float, cancel: threading.Event | None = None) -> Self:
        """Return a budget that runs from now."""
        return cls(time.monotonic() + seconds, cancel or threading.Event())

    @property
    def remaining(self) -> float:
        """The seconds that are left."""
        if self.cancel.is_set():
            return 0.0
        return max(0.0, self.deadline - time.monotonic())

    @property
    def spent(self) -> bool:
        """Whether it is time to stop."""
        return self.remaining == 0

    def share(self, parts: int) -> Budget:
        """Return one of that many equal parts of what is left."""
        return Budget.start(self.remaining / parts, self.cancel)

    def with_grace(self) -> Budget:
        """Return a budget that lasts slightly longer, unless it is cancelled."""
        return Budget(self.deadline + GRACE_SECONDS, self.cancel)
