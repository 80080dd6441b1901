"""What machines call their states.

These are the words of Home Connect, Miele, SmartThings, LG ThinQ, Whirlpool and Matter,
and plain ones from templates. `on` is in no list: its meaning depends on the entity.
"""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


WORKING = _words("""
    active add_drain ai_drying ai_rinse ai_spin ai_wash air_wash autocleaning bypassing
    carbonation charging checking_turbidity cleaning continuous_dehumidifying cook
    cooking cooking_in_progress cool_down cooling cycle_filling cycle_rinsing
    cycle_sensing cycle_soaking cycle_spinning cycle_washing defrosting dehumidifying
    detecting detergent_amount dispensing display_loadsize draining drying during_aging
    during_fermentation emptying_dustbin extracting_capsule extraction_mode fast_preheat
    filtering heating homing in_use internal_care macrosector melting
    monitoring_detecting monitoring_moving monitoring_positioning night_dry pre_drain
    pre_wash preheat preheat_complete preheating preheating_is_done
    prepareing_fermentation presteam prewash proofing refreshing rinse rinsing run
    running running_maincycle sanitizing scheduled_end searing sensing shoes_module
    smart_grid_run soaking softening spin spinning steam steam_softening sterilize
    stone_heating supercooling supercooling_superfreezing superfreezing superheating
    temperature_stabilization thawing_frozen_inside time_hold_preheat using_vacuum
    uv_cleaning warming wash washing weight_sensing working
""")
# A paused machine is still in its run.
PAUSED = _words("""
    actionrequired change_condition pause paused program_interrupted rinse_hold
    smart_grid_pause stay uv_paused
""")
# Care after the programme, such as turns against creases, is no part of the run.
RESTING = _words("""
    aborting as_pop_up cancel charging_complete cleaning_is_done complete cook_complete
    delay_countdown delay_paused delay_wash delayedstart diagnosis done end end_cooling
    error failure finish finished firmware fota freeze_protection frozen_prevent_initial
    frozen_prevent_pause frozen_prevent_running idle inactive initial initializing lock
    none not_charging not_connected off oven_setting power_fail power_off power_on
    preference program_ended programmed ready reservation reserved running_end
    running_postcycle scheduled_start service setdate setting sleep smart_delay standby
    stop stopped stopping waiting waiting_to_start wrinkle_care wrinkle_prevent
""")
IN_RUN = WORKING | PAUSED
OPERATION_STATES = IN_RUN | RESTING


def as_word(state: str) -> str:
    """Return a state as the lists spell it."""
    return state.strip().lower().replace(" ", "_")
