"""What the states of chargers and cars say about the cable."""

from collections.abc import Mapping, Sequence
from enum import Enum, auto


class Cable(Enum):
    """What a status says."""

    UNPLUGGED = auto()
    PLUGGED = auto()
    CHARGING = auto()
    COMPLETE = auto()  # plugged in, and the car wants no more


type Meanings = Mapping[str, Cable | None]  # None: it says nothing about the cable


def spelled(state: str) -> str:
    """Return a state without case, spaces or punctuation."""
    return "".join(filter(str.isalnum, state.casefold()))


def _meanings(words: Mapping[Cable | None, str]) -> Meanings:
    return {spelled(w): cable for cable, text in words.items() for w in text.split()}


# A word that a charger also uses while we pause it is PLUGGED, never COMPLETE.
# The letters are those of IEC 61851.
_COMMON = _meanings(
    {
        Cable.UNPLUGGED: """
            off false unplugged not_plugged not_plugged_in disconnected not_connected
            no_car no_vehicle no_ev_connected no_car_connected no_vehicle_connected
            ev_disconnected car_disconnected vehicle_disconnected available
            a state_a
        """,
        Cable.PLUGGED: """
            on true plugged plugged_in connected car_connected ev_connected
            vehicle_connected vehicle_detected paused suspended stopped starting
            no_power scheduled waiting wakeup pending_approval discharging
            preparing suspended_ev suspended_evse finishing
            connected_requesting connected_finished ready_to_charge charge_ready
            awaiting_start awaiting_authorization awaiting_smart_start
            awaiting_scheduled_start awaiting_load_balancing authenticating
            de_authorizing start_charging stop_charging paused_due_to_equalizer
            waiting_for_ev waiting_for_car waiting_for_car_demand wait_car
            locked_car_connected waiting_mid_failed waiting_mid_safety_margin_exceeded
            waiting_in_queue_by_power_sharing waiting_in_queue_by_power_boost
            waiting_in_queue_by_eco_smart b state_b
        """,
        Cable.CHARGING: "charging connected_charging c state_c d state_d",
        Cable.COMPLETE: """
            complete completed finished full fully_charged charged charge_complete
            charging_complete
        """,
        None: """
            unknown unavailable offline error fault faulted invalid updating reserved
            sleeping disabled diode_check_failed gfci_fault gfci_self_test_failure
            no_ground over_temperature stuck_relay vent_required
            searching_for_master erratic_ev error_temperature_too_high
            error_dead_powerboard error_overcurrent error_pen_fault e state_e f state_f
        """,
    }
)
# Words that mean something else on other chargers, by integration.
_OWN: Mapping[str, Meanings] = {
    "wallbox": _meanings({Cable.UNPLUGGED: "ready locked"}),
    "nrgkick": _meanings({Cable.UNPLUGGED: "standby"}),
    "goecharger_api2": _meanings(
        {
            Cable.UNPLUGGED: "1 idle",
            Cable.CHARGING: "2",
            Cable.PLUGGED: "3 4 complete",
            None: "0 5",
        }
    ),
}
_IDLE_WORDS = {"idle", "ready", "standby"}
_CONNECTED_WORDS = {"connected", "plugged", "pluggedin"}


def meaning_of(state: str, platform: str) -> Cable | None:
    """Return what a state of that integration says about the cable, if anything."""
    word = _word(state)
    return _OWN.get(platform, {}).get(word, _COMMON.get(word))


def is_listed(state: str, platform: str) -> bool:
    """Tell whether a state is known, if only as one that says nothing."""
    word = _word(state)
    return word in _COMMON or word in _OWN.get(platform, {})


def idle_states(listed: Sequence[str], platform: str) -> list[str]:
    """Return the states such as `standby` that can only mean unplugged, in this list.

    That is so if another says connected, and none says unplugged.
    """
    meanings = {meaning_of(state, platform) for state in listed}
    words = {spelled(state) for state in listed}
    if Cable.UNPLUGGED in meanings or not words & _CONNECTED_WORDS:
        return []
    idle = [state for state in listed if spelled(state) in _IDLE_WORDS]
    return idle if len(idle) == 1 else []


def _word(state: str) -> str:
    # Without its sign, an error code of -1 would read as the state 1.
    return state if state.startswith("-") else spelled(state)
