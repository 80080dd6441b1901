"""The promises that hold for every kind of store."""

from tests.simulation.clock import DAY, HOUR, MINUTE
from tests.simulation.devices import US
from tests.simulation.jobs import TIME_TO_TELL, TOLERANCE
from tests.simulation.journal import (
    DISOBEDIENT,
    HOME,
    LATE,
    MISLEADING,
    MISREADING,
    OUT_OF_CONTROL,
    UNSEEN,
    Fault,
    Promise,
)
from tests.simulation.world import LIMIT

RETRY = 30 * MINUTE + TOLERANCE
OVERLOAD = 1.03 * LIMIT
# After a cut it rests, and an appliance may be about to start.
TIME_TO_FALL_BACK = 30 * MINUTE
LETTING_GO = {Fault.UNLOADED, Fault.REMOVED}
UNSTEERED = {*OUT_OF_CONTROL, Fault.BY_HAND}


class StoreJudge:
    def __init__(self, store, oracle):
        self.store, self.oracle, self.world = store, oracle, store.world
        self.clock, self.journal = store.clock, store.journal
        self._sent = []
        self._since = {}
        self._crowded_at = 0

    def _lasted(self, name, is_so):
        """Return for how long something has been so, or -1."""
        if not is_so:
            self._since.pop(name, None)
            return -1
        return self.clock.now - self._since.setdefault(name, self.clock.now)

    def _had(self, faults, seconds):
        return self.journal.had(self.store.key, faults, self.clock.now - seconds)

    def check_command(self, on):
        """Check a command. `on` is None for one that is not for its switch."""
        store, now = self.store, self.clock.now
        is_off = self.oracle.control_off & {store.key, HOME}
        store.require(not is_off, Promise.CONTROL_OFF, "got a command")
        if now not in self._sent[-1:]:
            self._sent = [*(at for at in self._sent if at > now - DAY), now]
        recent = sum(at > now - MINUTE for at in self._sent)
        is_cut = on is not True and self._crowded_at > now - MINUTE
        store.require(recent <= 3 or is_cut, Promise.PACE, "a fourth")
        most = store.most_daily_commands
        if store.has_write_budget:
            # One that is added anew starts a new count.
            is_retry = store.is_returning and store.had(set(Fault), DAY)
            most *= 4 if is_retry or self._had({Fault.REMOVED}, DAY) else 1
        elif self._crowded_at > now - DAY or store.had(set(Fault), DAY):
            most *= 4
        store.require(len(self._sent) <= most, Promise.DAILY, f"over {most}")
        if on is not None and on != store.is_on and store.is_left_by_a_person():
            age = now - store.switched_at + TOLERANCE
            is_unclear = store.had({*OUT_OF_CONTROL, *LATE, Fault.RELOADING}, age)
            store.require(is_unclear, Promise.PERSON_WINS, "is switched back")

    def look(self):
        self._check_overload()
        self._check_debt()
        self._check_fall_back()
        store = self.store
        is_unclear = store.had({*UNSTEERED, *MISLEADING}, 0)
        if is_unclear and (store.is_working or store.seems_to_work):
            for job in self.oracle.jobs.open:
                job.excuse = job.excuse or f"the {store.key} was not steered"

    def _check_overload(self):
        store, world, now = self.store, self.world, self.clock.now
        if world.meter.read() > LIMIT:
            self._crowded_at = now
        known = world.meter.read() if world.has_meter else world.load
        lasted = self._lasted("overload", known > OVERLOAD and store.can_give_way)
        if lasted < TOLERANCE:
            return
        since = now - lasted - TOLERANCE
        witnesses = ["meter"] if world.has_meter else []
        is_unclear = any(
            self.journal.had(key, {*MISLEADING, *UNSEEN}, since)
            for key in (*witnesses, *world.everything, *store.keys)
        ) or any(
            self.journal.had(key, DISOBEDIENT, since - RETRY) for key in world.stores
        )
        store.require(
            is_unclear or self._had(UNSTEERED, lasted + TOLERANCE),
            Promise.NO_OVERLOAD,
            f"draws with {known} W in all",
        )

    def _check_debt(self):
        store = self.store
        is_let_go = self.journal.has(store.key, LETTING_GO) or store.is_unused
        is_ours = store.is_on or store.switched_by == US
        lasted = self._lasted("debt", is_let_go and is_ours and not store.is_normal)
        if lasted < TOLERANCE:
            return
        # Once it has let go, nothing is left to try again.
        span = lasted + TOLERANCE if self._had(LETTING_GO, 0) else TOLERANCE
        store.require(
            store.had({*OUT_OF_CONTROL, *LATE, *MISLEADING} - LETTING_GO, span)
            or self._had(DISOBEDIENT, RETRY)
            or self._had({Fault.REMOVED}, lasted) != self._had({Fault.REMOVED}, 0),
            Promise.DEBT,
            "is not back to normal",
        )
        blinding = {Fault.KILLED, Fault.UNLOADED, Fault.POWER_CUT, *MISLEADING}
        store.require(
            lasted < TIME_TO_TELL
            or store.had(blinding, lasted)
            or self.oracle.notices.has_told(store.key, self.clock.now - lasted - DAY),
            Promise.TOLD,
            "is not back to normal, and nobody was told",
        )

    def _check_fall_back(self):
        store, world = self.store, self.world
        has_failed = any(
            self._lasted(gauge.key, self.journal.has(gauge.key, {Fault.LOST})) > wait
            for gauge, wait in store.gauges.items()
        )
        has_room = world.meter.read() + store.rated <= LIMIT
        lasted = self._lasted("held", has_failed and has_room and not store.is_normal)
        if lasted >= TIME_TO_FALL_BACK:
            since = self.clock.now - HOUR
            store.require(
                self._had(UNSTEERED, HOUR + TOLERANCE)
                or any(
                    self.journal.had(key, MISREADING, since)
                    for key in ("meter", *world.everything)
                ),
                Promise.DEBT,
                "is held off though its sensor has failed",
            )

    def has_cause_for_notice(self):
        """Tell whether it, or what it shares the supply with, has had a fault."""
        since, store = self.clock.now - DAY, self.store
        rivals = {*UNSTEERED, *MISLEADING}
        return store.had(set(Fault), DAY) or any(
            self.journal.had(key, rivals, since)
            for key in ("meter", *self.world.everything)
        )

    def check_saving(self):
        """Check at the end of days without faults that steering has paid."""
        store = self.store
        saving = store.saving if store.tally["kWh"] else 0
        store.require(saving > 0.01, Promise.CHEAPER, f"saves {saving:.3f} a kWh")
