"""The promises about commands, switches and notices, judged by the physics."""

import asyncio
import logging
from collections import defaultdict

from homeassistant.core import callback

from tests.household import DOMAIN
from tests.simulation.clock import DAY, HOUR, MINUTE
from tests.simulation.devices import (
    HEAVY,
    LAG,
    NO_ANSWER,
    PERSON,
    SENSOR_DELAY,
    US,
    Fridge,
    Machine,
    RemoteMachine,
)
from tests.simulation.jobs import SLOT, TIME_TO_TELL, TOLERANCE, Jobs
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
from tests.simulation.notices import Notices
from tests.simulation.stores.judge import StoreJudge
from tests.simulation.world import BASE_LOAD, LIMIT, NOT_WITH

LATEST_CATCH = 2 * MINUTE
RETRY_INTERVAL = 30 * MINUTE
LASTING_OVERLOAD = 3 * MINUTE


class Oracle(logging.Handler):
    def __init__(self, world, *, is_calm):
        super().__init__(logging.ERROR)
        self.world, self.clock, self.journal = world, world.clock, world.journal
        self.is_calm = is_calm
        self.notices = Notices(world, self._check_notice)
        self.jobs = Jobs(world, self.notices)
        self.commands = defaultdict(list)
        self.commanded = asyncio.Event()
        self.control_off = set()
        self.judges = {}
        self._owed_since = {}
        self._over_since = None
        self._meter_over_at = 0
        world.on_command = self._check_command
        world.hass.bus.async_listen(f"{DOMAIN}_run", self._note_event)

    def watch(self, store):
        store.oracle = self
        self.judges[store.key] = StoreJudge(store, self)

    def look(self):
        """Check what has to hold at every moment."""
        for judge in self.judges.values():
            judge.look()
        self.jobs.look()
        self._check_limit()
        for device in self.world.devices.values():
            self._check_debt(device)

    def emit(self, record):
        # Home Assistant itself logs an action that a failing device refused.
        is_refusal = NO_ANSWER in record.getMessage() and not record.exc_info
        self.journal.require(is_refusal, Promise.NO_ERROR, HOME, self.format(record))

    @callback
    def _note_event(self, event):
        data = event.data
        details = [data[name] for name in ("reason", "start", "end") if data.get(name)]
        self.journal.note(data["appliance"], f"event: {data['type']} {details or ''}")
        if data["type"] == "failed":
            self.jobs.note_failure(data["appliance"], data["reason"])

    def _had(self, device, faults, seconds):
        return self.journal.had(device.key, faults, self.clock.now - seconds)

    def _check_command(self, device, on):
        key, now, require = device.key, self.clock.now, self.journal.require
        sent = self.commands[key]
        sent.append(now)
        self.commanded.set()
        self.commanded.clear()
        if key in self.judges:
            self.judges[key].check_command(on)
            return
        require(
            len(sent) < 4 or now - sent[-4] >= MINUTE, Promise.PACE, key, "a fourth"
        )
        is_off = self.control_off & {key, HOME}
        require(not is_off, Promise.CONTROL_OFF, key, "got a command")
        if isinstance(device, Machine):
            (self._check_start if on else self._check_cut)(device)
        elif not isinstance(device, Fridge):
            self._check_heater_command(device, on)

    def _check_start(self, machine):
        key, require = machine.key, self.journal.require
        job = self.jobs.latest(key)
        if machine.is_working:
            # A start that the planner could not see may be tried again.
            is_unseen = self._had(machine, {*UNSEEN, *MISLEADING}, SLOT)
            require(is_unseen, Promise.ONE_START, key, "is started while it runs")
        elif job and job.is_open:
            self._check_relations(job)
        else:
            is_owed = job and job.has_failed and machine.switched_by == US
            is_returned = key == "washer" and (is_owed or not machine.is_loaded)
            # A whole run can go by without a trace, if its only witness is silent.
            is_missed = (
                job
                and job.is_done
                and self.journal.had(key, {*UNSEEN, *MISLEADING}, machine.started_at)
            )
            # An off that the planner did not see happen is taken for an outage.
            is_restored = (
                job
                and job.is_withdrawn
                and machine.switched_by == PERSON
                and machine.switched_at > machine.started_at > job.asked_at
                and self.journal.had(key, UNSEEN, machine.switched_at)
            )
            is_explained = is_returned or is_missed or is_restored
            require(is_explained, Promise.ONE_START, key, "has no job")

    def _check_relations(self, job):
        key, devices = job.key, self.world.devices
        if job.worked > LATEST_CATCH:
            return
        apart = {**NOT_WITH, **{b: a for a, b in NOT_WITH.items()}}.get(key)
        others = (
            [devices[apart]] if apart in devices and devices[apart].is_working else []
        )
        if (before := job.predecessor) and before.is_open and not before.has_failed:
            others.append(before.device)
        for other in others:
            since = other.started_at if other.is_working else self.clock.now
            is_unclear = self.journal.had(other.key, {*UNSEEN, *MISLEADING}, since)
            is_ending = other.length - other.progress < TOLERANCE
            self.journal.require(
                is_unclear or is_ending,
                Promise.RELATIONS,
                key,
                f"is started before {other.key} is done",
                [other.key],
            )

    def _check_cut(self, machine):
        key = machine.key
        latest = LATEST_CATCH + SENSOR_DELAY * self._had(machine, {Fault.DELAYED}, SLOT)
        is_catch = machine.started_by == PERSON and machine.progress <= latest
        # When such a sensor recovers, a wash that it hid looks like a new one.
        hiding = {Fault.FROZEN, Fault.STUCK}
        is_misled = (
            machine.started_by != US
            and self._had(machine, hiding, latest)
            and (not self.journal.has(key, hiding) or machine.seems_to_work)
        )
        self.journal.require(
            key == "washer" and (is_catch or is_misled),
            Promise.NO_CUT,
            key,
            f"is switched off {machine.progress / MINUTE:.1f} min into its programme",
        )

    def _check_heater_command(self, heater, on):
        key, age = heater.key, self.clock.now - heater.switched_at
        if on:
            self.journal.require(
                self._is_needed(heater), Promise.ONE_START, key, "has no job"
            )
        job = self.jobs.latest(key)
        is_theirs = (
            heater.switched_by == PERSON
            and heater.is_on != on
            and age < (HOUR if on else 12 * HOUR) - MINUTE
            and not self._had(heater, {*OUT_OF_CONTROL, *LATE}, age + LAG)
        )
        # A person who switches off what was not ours to run has stopped no run.
        is_new = on and job and job.asked_at >= heater.switched_at - MINUTE
        self.journal.require(
            not is_theirs or is_new, Promise.PERSON_WINS, key, "is switched back"
        )

    def _is_needed(self, heater):
        return any(
            job.device is heater
            and self.clock.now < job.deadline + TOLERANCE
            and job.worked < job.seconds + job.unseen + TOLERANCE
            for job in self.jobs.open
        )

    def _is_owed(self, device):
        """Tell whether a device should be back in its normal state by now."""
        if isinstance(device, Fridge):
            return not device.is_on and self.clock.now - device.switched_at >= HOUR
        if device.switched_by != US or isinstance(device, RemoteMachine):
            return False
        if isinstance(device, Machine):
            job = self.jobs.latest(device.key)
            is_held = job and (job.is_withdrawn or (job.is_open and not job.has_failed))
            # Power is given back only once the supply has room for the programme.
            world = self.world
            shown = max(
                w
                for w in (world.meter.read(), world.meter.shown)
                if not isinstance(w, str)
            )
            has_room = shown + device.rated <= LIMIT and not any(
                other.is_working and world.are_rivals(device, other)
                for other in world.devices.values()
            )
            return not device.is_on and not is_held and has_room
        return device.is_on and not self._is_needed(device)

    def _check_debt(self, device):
        key, now = device.key, self.clock.now
        if not self._is_owed(device):
            self._owed_since.pop(key, None)
            return
        overdue = now - self._owed_since.setdefault(key, now)
        left = f"is still {'on' if device.is_on else 'off'}"
        self.journal.require(
            overdue < TOLERANCE
            or self._had(device, OUT_OF_CONTROL, TOLERANCE)
            or self._had(device, DISOBEDIENT, RETRY_INTERVAL + TOLERANCE),
            Promise.FRIDGE if isinstance(device, Fridge) else Promise.DEBT,
            key,
            left,
            self.world.devices if isinstance(device, Machine) else (),
        )
        # What it did itself, the planner knows even of a plug that it can't see.
        blinding = UNSEEN - {Fault.LOST} if device.switched_by == US else UNSEEN
        self.journal.require(
            overdue < TIME_TO_TELL
            or self._had(device, blinding, TIME_TO_TELL)
            or self.notices.has_told(key, device.switched_at),
            Promise.TOLD,
            key,
            f"{left}, and nobody was told",
        )

    def check_unloaded(self):
        """Check that a clean unload did not leave the fridge held off."""
        if (fridge := self.world.devices.get("fridge")) and fridge.switched_by == US:
            faults = {*OUT_OF_CONTROL, *LATE} - {Fault.UNLOADED}
            self.journal.require(
                fridge.is_on or self._had(fridge, faults, LAG),
                Promise.FRIDGE,
                fridge.key,
                "is left off at an unload",
            )

    def check_refusal(self, device, error):
        """Check that a refused request had a cause."""
        is_unclear = self.journal.had(
            device.key,
            {*UNSEEN, *MISLEADING},
            max(device.started_at, self.clock.now - DAY),
        )
        self.journal.require(is_unclear, Promise.ACCEPTED, device.key, repr(error))

    def _check_limit(self):
        world, now = self.world, self.clock.now
        if max(world.meter.read(), world.load + BASE_LOAD) > LIMIT:
            self._meter_over_at = now
        if sum(each.watts for each in world.devices.values()) <= LIMIT:
            self._over_since = None
            return
        self._over_since = self._over_since or now
        heavy = [each for each in world.devices.values() if each.watts > HEAVY]
        last = max(heavy, key=lambda each: each.started_at)
        # The planner can't answer for what it could not see, or could not stop.
        is_unclear = any(
            self.journal.had(each.key, faults, min(each.started_at, self._over_since))
            for each in heavy
            for faults in [
                {Fault.POWER_CUT} if each is last else {*UNSEEN, *MISLEADING}
            ]
        )
        self.journal.require(
            now - self._over_since < LASTING_OVERLOAD
            or last.started_by != US
            or is_unclear,
            Promise.LIMIT,
            last.key,
            f"draws beside others, {world.load} W in all",
            [each.key for each in heavy],
        )

    def _check_notice(self, notice):
        has_cause = not self.is_calm and (
            any(self._has_cause(key, notice) for key in notice.about)
            or self._has_cause_in_home(notice)
        )
        key = next(iter(notice.about), HOME)
        self.journal.require(
            has_cause, Promise.QUIET, key, notice.text, self.world.everything
        )

    def _has_cause(self, key, notice):
        now = self.clock.now
        if key in self.judges:
            return self.judges[key].has_cause_for_notice()
        if notice.is_repair:
            return self.journal.had(key, {*MISREADING, *UNSEEN}, now - DAY)
        jobs = [
            j for j in self.jobs.all[-20:] if j.key == key and j.deadline > now - HOUR
        ]
        since = min([now - 3 * HOUR, *(job.asked_at for job in jobs)])
        devices = self.world.devices
        # A shortfall is foretold, so a rival that a person has started is its cause.
        if any(
            other.is_working and other.started_by == PERSON
            for other in devices.values()
            if other.key != key and self.world.are_rivals(devices[key], other)
        ):
            return True
        return self.journal.had(key, set(Fault), since) or not all(
            job.is_held and (job.predecessor or job).is_held for job in jobs
        )

    def _has_cause_in_home(self, notice):
        now = self.clock.now
        # A meter that was reversed on two of three nights is rightly still questioned.
        reversals = sum(
            (each.key, each.fault) == ("meter", Fault.REVERSED)
            and each.end > now - 3 * DAY
            for each in self.journal.spells
        )
        return not notice.about and (
            now - self._meter_over_at < TOLERANCE
            or (reversals >= 2 and notice.text.startswith("meter_sign"))
            or self.journal.had("meter", MISLEADING, now - DAY)
        )
