blueprint:
  name: "Appliance Planner: tomorrow's recommendations"
  description: >-
    Each evening, sends the runs that your habits make likely tomorrow, with the best time
    and the cost of each. It sends nothing if there are none.
  domain: automation
  input:
    home:
      name: Home
      selector:
        config_entry:
          integration: appliance_planner
    recipients:
      name: Send to
      selector:
        entity:
          multiple: true
          filter:
            domain: notify
    time:
      name: Time
      default: "20:00:00"
      selector:
        time:
    heading:
      name: First line
      default: "Best times tomorrow:"
      selector:
        text:

triggers:
  - trigger: time
    at: !input time

actions:
  - action: appliance_planner.get_plan
    data:
      config_entry_id: !input home
    response_variable: plan
  - variables:
      heading: !input heading
      runs: >-
        {{ plan.recommendations
           | selectattr('date', 'eq', (now().date() + timedelta(days=1)).isoformat())
           | sort(attribute='start') | list }}
  - condition: template
    value_template: "{{ runs | count > 0 }}"
  - action: notify.send_message
    target:
      entity_id: !input recipients
    data:
      message: |-
        {{ heading }}
        {%- for run in runs %}
        {{ run.appliance }}: {{ run.start[11:16] }}–{{ run.end[11:16] }}, {{ '%.2f' | format(run.cost) }} {{ plan.currency }}
        {%- endfor %}
