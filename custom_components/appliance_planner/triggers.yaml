run_planned: &run
  target: &appliances
    entity:
      integration: appliance_planner
      domain: event

run_about_to_start:
  target: *appliances
  fields:
    lead:
      required: true
      default: "00:10:00"
      selector:
        duration:

run_started: *run

run_finished: *run

run_failed: *run
