"""The work that was asked for, and whether the devices really did it in time.

A job is held to its deadline if, when the last thing that stood in its way was
over, there was still time for it and for all competing work, one after another.
"""

from dataclasses import dataclass, field

from tests.simulation.clock import HOUR, MINUTE, local
from tests.simulation.devices import HEAVY, US, Device, Machine, RemoteMachine
from tests.simulation.journal import (
    AWAY,
    DISOBEDIENT,
    LATE,
    MISLEADING,
    OUT_OF_CONTROL,
    UNSEEN,
    Fault,
    Promise,
)
from tests.simulation.world import RUNS_AFTER

# Commands and readings take a moment, so this much late or short is on time.
TOLERANCE = 5 * MINUTE
SLOT = 15 * MINUTE
TIME_TO_TELL = 30 * MINUTE
# A sensor that shows work on a device that has power may be believed for this long.
BENEFIT_OF_DOUBT = 3 * HOUR
IN_THE_WAY = {*OUT_OF_CONTROL, Fault.BY_HAND}
# What a heater does while it ignores an off need not count towards a later run.
UNCOUNTED = {*UNSEEN, *LATE, *DISOBEDIENT}


@dataclass(eq=False)
class Job:
    device: Device
    asked_at: float
    deadline: float
    seconds: float
    worked_before: float
    is_daily: bool = False
    predecessor: Job | None = None
    extras: list[Job] = field(default_factory=list)  # asked for on top of a daily job
    worked_after: float | None = None  # by the device, when the job was closed
    in_time: float = 0  # seconds of its work that came before its deadline
    unseen: float = 0  # seconds of its work that the planner could not count
    fits: bool = True
    excuse: str | None = None
    is_withdrawn: bool = False
    was_shown: bool = False  # its sensor has shown its work
    is_judged: bool = False
    has_failed: bool = False  # by the planner's word

    @property
    def is_open(self):
        return self.worked_after is None

    @property
    def key(self):
        return self.device.key

    @property
    def is_cycle(self):
        return isinstance(self.device, Machine)

    @property
    def worked(self):
        until = self.device.worked if self.worked_after is None else self.worked_after
        extra = sum(min(each.in_time, each.seconds) for each in self.extras)
        return until - self.worked_before - extra

    @property
    def is_done(self):
        return self.worked >= self.seconds - (0 if self.is_cycle else TOLERANCE)

    @property
    def left(self):
        """The seconds of work that the planner has reason to think are left."""
        return max(self.seconds + self.unseen - self.worked, 0)

    @property
    def is_held(self):
        return self.fits and not self.excuse and not self.is_withdrawn


class Jobs:
    def __init__(self, world, notices):
        self.world, self.clock, self.journal = world, world.clock, world.journal
        self.notices = notices
        self.all = []
        self.open = []
        self._looked_at = self.clock.now
        self._worked = {}

    def of(self, key):
        return [job for job in self.open if job.key == key]

    def latest(self, key):
        return next((job for job in reversed(self.all) if job.key == key), None)

    def add(self, device, deadline, seconds, *, is_daily=False):
        job = Job(device, self.clock.now, deadline, seconds, device.worked, is_daily)
        self.journal.note(
            job.key, f"JOB: {seconds // 60} min by {local(deadline):%a %X}"
        )
        for other in self.of(job.key):
            if other.is_daily and not is_daily:
                other.extras.append(job)
        self.all.append(job)
        self.open.append(job)
        for each in self.open:
            if not each.predecessor and not each.worked:
                each.predecessor = next(iter(self.of(RUNS_AFTER.get(each.key))), None)
        for each in self.open:
            if each is job or (
                self._are_rivals(each, job) and self._competes(job, each)
            ):
                self._weigh(each)
        return job

    def withdraw(self, job):
        self.journal.note(job.key, "JOB is withdrawn")
        job.is_withdrawn = True
        self._close(job)

    def note_failure(self, key, reason):
        """Accept the planner's giving up, if a fault that explains it was there."""
        for job in self.of(key):
            job.has_failed = True
            if self._explains(job, reason):
                job.excuse = reason

    def _explains(self, job, reason):
        had, lately = self.journal.had, self.clock.now - TIME_TO_TELL
        if reason in ("not_started", "unconfirmed", "not_stopped"):
            return had(job.key, OUT_OF_CONTROL - {Fault.CONTROL_OFF}, lately)
        if reason == "power_lost":
            return had(job.key, {Fault.POWER_CUT}, job.asked_at) and had(
                job.key, OUT_OF_CONTROL - {Fault.POWER_CUT, *AWAY}, lately - HOUR
            )
        if reason == "predecessor_failed" and (before := job.predecessor):
            return not before.is_held or had(before.key, MISLEADING, before.asked_at)
        return False

    def note_power_cut(self, seconds):
        """Excuse the cycles that the planner does not promise to start again."""
        for job in self.open:
            is_ours = job.device.started_by == US and seconds < HOUR - TOLERANCE
            if job.is_cycle and job.device.is_working and not is_ours:
                job.excuse = "its power was cut"

    def look(self):
        for job in list(self.open):
            job.was_shown |= job.device.is_working and job.device.seems_to_work
            late = max(self.clock.now - job.deadline, 0) * job.device.is_working
            if self._looked_at < job.deadline:
                job.in_time = job.worked - late
            if not job.is_cycle and self._had(job.key, UNCOUNTED):
                job.unseen += job.device.worked - self._worked.get(job.key, 0)
            if not job.is_judged and not job.is_done and self._is_disturbed(job):
                self._weigh(job)
            self._judge(job)
        self._looked_at = self.clock.now
        self._worked = {key: each.worked for key, each in self.world.devices.items()}

    def _had(self, key, faults):
        return self.journal.had(key, faults, self._looked_at)

    def _are_rivals(self, job, other):
        return self.world.are_rivals(job.device, other.device) or job.key == other.key

    def _competes(self, other, job):
        """Tell whether other work can't simply be done after a job's deadline."""
        all_work = sum(each.left + SLOT for each in self.open)
        return (
            other.device.is_working
            or other is job.predecessor
            or other.deadline < job.deadline + all_work
        )

    def _is_disturbed(self, job):
        device = job.device
        if job.is_cycle and device.is_working:
            return self._had(job.key, {Fault.POWER_CUT})
        if self._had(job.key, IN_THE_WAY):
            return True
        if self.world.has_meter and self._had("meter", {Fault.KETTLE, Fault.STUCK}):
            return True
        return any(
            self._is_in_the_way(other)
            for other in self.world.devices.values()
            if other is not device and self.world.are_rivals(device, other)
        )

    def _is_in_the_way(self, rival):
        is_busy = rival.watts > HEAVY or self.of(rival.key)
        if is_busy and self._had(rival.key, IN_THE_WAY):
            return True
        is_phantom = rival.is_on and rival.seems_to_work and not rival.is_working
        return is_phantom and any(
            spell.key == rival.key
            and spell.fault in MISLEADING
            and spell.end > self.clock.now > self._looked_at
            and self.clock.now < spell.start + BENEFIT_OF_DOUBT
            for spell in self.journal.spells
        )

    def _weigh(self, job):
        if job.is_judged:
            return
        needed = job.left
        if not (job.is_cycle and job.device.is_working and job.device.started_by == US):
            others = [o for o in self.open if o is not job and self._competes(o, job)]
            needed += 2 * SLOT + sum(o.left + SLOT for o in others if o.left)
        fits = self.clock.now + needed <= job.deadline
        if fits != job.fits:
            self.journal.note(job.key, f"JOB {'fits' if fits else 'may not fit'}")
        job.fits = fits

    def _judge(self, job):
        now, device = self.clock.now, job.device
        # A state is all that shows whether such a machine is free, or has started.
        if (
            isinstance(device, RemoteMachine)
            and device.seems_to_work
            and not (job.worked or device.is_working)
            and self.journal.has(job.key, MISLEADING)
        ):
            job.excuse = "it showed that it was running"
        if not job.is_judged and (job.is_done or now > job.deadline + TOLERANCE):
            job.is_judged = True
            self._require(
                job.is_done or not job.is_held, Promise.IN_TIME, job, "is not done"
            )
        is_over = now > job.deadline or not (job.left or job.is_daily)
        if job.is_done and (job.is_cycle or is_over):
            self._close(job)
        elif (
            now > job.deadline + TIME_TO_TELL
            and not (job.is_cycle and device.is_working)
            and not self.journal.had(job.key, UNSEEN, now - TIME_TO_TELL)
        ):
            self._require(self._is_told(job), Promise.TOLD, job, "was lost in silence")
            self._close(job)

    def _is_told(self, job):
        # Nobody asks for a wash, so one that its sensor hid is not known at all.
        if job.key == "washer" and job.worked and not job.was_shown:
            return True
        last_chance = job.deadline - job.seconds
        if job.is_daily and self.journal.had(job.key, {Fault.CONTROL_OFF}, last_chance):
            return True
        return self.notices.has_told(job.key, job.asked_at)

    def _require(self, holds, promise, job, what):
        detail = f"{what}: {job.worked // 60:.0f} of {job.seconds // 60} min"
        rivals = [
            key
            for key, other in self.world.devices.items()
            if promise is Promise.IN_TIME and self.world.are_rivals(job.device, other)
        ]
        self.journal.require(holds, promise, job.key, detail, rivals)

    def _close(self, job):
        job.worked_after = job.device.worked
        self.open.remove(job)
