blueprint:
  name: "Appliance Planner: ask before a run starts"
  description: >-
    Shortly before a planned run, sends a notification with buttons to start it now or to skip it.
    Without an answer, it runs as planned.
  domain: automation
  input:
    appliances:
      name: Appliances
      selector:
        target:
          entity:
            integration: appliance_planner
            domain: event
    phone:
      name: Phone
      description: It needs the Home Assistant companion app.
      selector:
        device:
          filter:
            integration: mobile_app
    lead:
      name: Time ahead
      default: {minutes: 15}
      selector:
        duration:
    texts:
      name: Texts
      collapsed: true
      input:
        starts_text:
          name: Before the time
          default: Starts at
          selector:
            text:
        start_text:
          name: Start button
          default: Start now
          selector:
            text:
        skip_text:
          name: Skip button
          default: Skip
          selector:
            text:

mode: parallel
max: 50

triggers:
  - trigger: appliance_planner.run_about_to_start
    target: !input appliances
    options:
      lead: !input lead

actions:
  - variables:
      phone: !input phone
      starts_text: !input starts_text
      notifier: "notify.mobile_app_{{ device_attr(phone, 'name') | slugify }}"
      # Buttons of this notification alone: one from last night must start nothing.
      tag: "appliance_planner_{{ context.id }}"
      start: "{{ tag }}_start"
      skip: "{{ tag }}_skip"
  - action: "{{ notifier }}"
    data:
      message: "{{ trigger.appliance }}: {{ starts_text }} {{ as_datetime(trigger.start).strftime('%H:%M') }}"
      data:
        tag: "{{ tag }}"
        actions:
          - action: "{{ start }}"
            title: !input start_text
          - action: "{{ skip }}"
            title: !input skip_text
  - wait_for_trigger:
      - trigger: event
        id: start_now
        event_type: mobile_app_notification_action
        event_data:
          action: "{{ start }}"
      - trigger: event
        id: cancel_run
        event_type: mobile_app_notification_action
        event_data:
          action: "{{ skip }}"
      - trigger: template
        id: overtaken
        value_template: "{{ not is_state(trigger.entity_id, 'planned') }}"
    timeout:
      seconds: "{{ [as_timestamp(trigger.start) - as_timestamp(now()), 1] | max }}"
  - action: "{{ notifier }}"
    continue_on_error: true
    data:
      message: clear_notification
      data:
        tag: "{{ tag }}"
  - condition: template
    value_template: "{{ wait.completed and wait.trigger.id != 'overtaken' }}"
  - action: "appliance_planner.{{ wait.trigger.id }}"
    target:
      entity_id: "{{ trigger.entity_id }}"
