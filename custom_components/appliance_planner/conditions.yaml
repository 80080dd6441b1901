should_run:
  target:
    entity:
      integration: appliance_planner
      domain: binary_sensor
  fields:
    behavior:
      required: true
      default: any
      selector:
        automation_behavior:
          mode: condition
