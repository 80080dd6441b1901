blueprint:
  name: "Appliance Planner: request a run with a button or tag"
  description: >-
    Requests a run when a button is pressed or a tag is scanned. The run is done by the
    appliance's Ready by time.
  domain: automation
  input:
    buttons:
      name: Buttons or tags
      description: Any press of these counts.
      selector:
        entity:
          multiple: true
          filter:
            domain: [event, input_button, tag]
    appliances:
      name: Appliances
      selector:
        target:
          entity:
            integration: appliance_planner
            domain: event

max_exceeded: silent

triggers:
  - trigger: state
    entity_id: !input buttons
    not_to: [unavailable, unknown]

conditions:
  # The state is the time of the last press, which also comes back after an outage.
  - condition: template
    value_template: >-
      {{ trigger.from_state is not none and trigger.from_state.state != 'unavailable'
         and as_timestamp(now()) - as_timestamp(trigger.to_state.state, 0) < 60 }}

actions:
  - action: appliance_planner.request_run
    target: !input appliances
