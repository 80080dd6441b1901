"""Home Assistant is killed outright, and the run is intact when it is back."""

from datetime import UTC, datetime, timedelta

from demo.client import wait_for

STATUS, PLUG = "sensor.dishwasher_status", "switch.demo_dishwasher_plug"


def dishwasher_run(demo):
    runs = demo.api.ask("appliance_planner.get_plan")["runs"]
    (run,) = [run for run in runs if run["appliance"] == "Dishwasher"]
    return run["start"], run["end"]


def commands(demo):
    since = (datetime.now(UTC) - timedelta(hours=1)).strftime("%FT%TZ")
    entries = demo.api.get(f"/api/logbook/{since}")
    return [each for each in entries if each.get("message") == "started Dishwasher"]


def test_run_survives_a_kill_while_planned_and_while_running(demo):
    later = (datetime.now(UTC) + timedelta(hours=2)).isoformat()
    demo.api.call(
        "appliance_planner.request_run", entity_id=STATUS, earliest_start=later
    )
    planned = dishwasher_run(demo)
    demo.kill()
    demo.start()
    assert dishwasher_run(demo) == planned
    assert (demo.api.state(STATUS), demo.api.state(PLUG)) == ("planned", "off")

    demo.api.call("appliance_planner.start_now", entity_id=STATUS)
    demo.wait_for_state(STATUS, "running")
    running = dishwasher_run(demo)
    wait_for("the command to reach the logbook", lambda: commands(demo), 30)
    demo.kill()
    demo.start()
    assert dishwasher_run(demo) == running
    assert (demo.api.state(STATUS), demo.api.state(PLUG)) == ("running", "on")
    assert float(demo.api.state("sensor.demo_dishwasher_power")) > 0
    assert len(commands(demo)) == 1
