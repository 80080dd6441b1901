# The demo's dashboard. It is copied into the demo at each start.
views:
  - title: Plan
    path: plan
    type: sections
    max_columns: 3
    header:
      card:
        type: markdown
        text_only: true
        content: >-
          This home is **simulated**, and its four weeks of history are **generated**.
          Press the dishwasher's *Plan a run* to see it join the plan.
    sections:
      - type: grid
        column_span: 2
        cards:
          - type: custom:appliance-planner-card
      - type: grid
        row_span: 2
        cards:
          - type: custom:appliance-planner-appliance-card
            entity: sensor.dishwasher_status
          - type: custom:appliance-planner-tradeoff-card
            title: Cost or comfort
      - type: grid
        # A folder from before the demo had a tank and a car has neither.
        visibility: &with_stores
          - {condition: state, entity: switch.demo_car_cable, state: ["on", "off"]}
        cards:
          - type: custom:appliance-planner-appliance-card
            entity: sensor.hot_water_status
          - type: tile
            entity: button.demo_tank_shower
            name: Take a shower
            hide_state: true
            tap_action:
              action: perform-action
              perform_action: button.press
              target: {entity_id: button.demo_tank_shower}
          - {type: tile, entity: sensor.demo_tank_temperature, name: Probe}
      - type: grid
        visibility: *with_stores
        cards:
          - type: custom:appliance-planner-appliance-card
            entity: sensor.electric_car_status
          - type: tile
            entity: switch.demo_car_cable
            name: Plugged in
            tap_action: {action: toggle}
          - {type: tile, entity: sensor.demo_car_power, name: Charger}
      - type: grid
        # A folder from before the demo had a heat pump and a battery has neither.
        visibility: &with_installation
          - {condition: numeric_state, entity: sensor.demo_battery_level, above: -1}
        cards:
          - type: custom:appliance-planner-appliance-card
            entity: sensor.heat_pump_status
          - type: tile
            entity: climate.demo_heat_pump_thermostat
            name: Thermostat
            features: [{type: target-temperature}]
          - {type: tile, entity: weather.demo_outdoor_weather, name: Outdoors, state_content: [temperature]}
      - type: grid
        visibility: *with_installation
        cards:
          - type: custom:appliance-planner-appliance-card
            entity: sensor.battery_status
          - {type: tile, entity: select.demo_battery_mode, name: Inverter}
          - {type: tile, entity: sensor.demo_battery_power, name: From the battery}
          - {type: tile, entity: sensor.demo_solar_power, name: From the panels}
          - {type: tile, entity: sensor.demo_grid_power, name: From the grid}
      - type: grid
        column_span: 2
        cards:
          - type: custom:appliance-planner-habits-card
            title: What was learned
            grid_options: {columns: full}
  - title: Entities
    path: entities
    type: sections
    max_columns: 4
    badges:
      - {type: entity, entity: sensor.home_price_now, name: Price now, show_name: true}
      - {type: entity, entity: sensor.home_planned_cost, name: Planned cost, show_name: true}
      - {type: entity, entity: sensor.home_savings, name: Savings, show_name: true}
      - {type: entity, entity: sensor.demo_house_power, name: House, show_name: true}
    sections:
      - type: grid
        column_span: 2
        cards:
          - type: calendar
            title: Plan
            initial_view: listWeek
            entities: [calendar.home_plan]
            grid_options: {columns: full, rows: 7}
      - type: grid
        column_span: 2
        cards:
          - type: history-graph
            title: Power
            hours_to_show: 24
            grid_options: {columns: full}
            entities:
              - {entity: sensor.demo_house_power, name: House}
              - {entity: sensor.demo_dishwasher_power, name: Dishwasher}
              - {entity: sensor.demo_washing_machine_power, name: Washing machine}
              - {entity: sensor.demo_dryer_power, name: Dryer}
              - {entity: sensor.demo_water_heater_power, name: Water heater}
          - type: entities
            grid_options: {columns: full}
            entities:
              - {entity: number.home_comfort, name: Comfort}
              - {entity: switch.home_automatic_control, name: Automatic control}
      - type: grid
        cards:
          - type: entities
            title: Dishwasher
            show_header_toggle: false
            entities:
              - {entity: sensor.dishwasher_status, name: Status}
              - {entity: switch.dishwasher_run_requested, name: Run requested}
              - {entity: time.dishwasher_ready_by, name: Ready by}
              - {entity: sensor.dishwasher_next_start, name: Next start}
              - {entity: sensor.dishwasher_cost, name: Cost}
              - {entity: button.dishwasher_start_now, name: Start now}
              - {entity: switch.demo_dishwasher_plug, name: Plug}
              - {entity: sensor.demo_dishwasher_power, name: Power}
      - type: grid
        cards:
          - type: entities
            title: Washing machine
            show_header_toggle: false
            entities:
              - {entity: sensor.washing_machine_status, name: Status}
              - {entity: switch.washing_machine_run_requested, name: Run requested}
              - {entity: time.washing_machine_ready_by, name: Ready by}
              - {entity: sensor.washing_machine_next_start, name: Next start}
              - {entity: sensor.washing_machine_cost, name: Cost}
              - {entity: button.washing_machine_start_now, name: Start now}
              - {entity: switch.demo_washing_machine_plug, name: Plug}
              - {entity: sensor.demo_washing_machine_power, name: Power}
      - type: grid
        cards:
          - type: entities
            title: Dryer
            show_header_toggle: false
            entities:
              - {entity: sensor.dryer_status, name: Status}
              - {entity: switch.dryer_run_requested, name: Run requested}
              - {entity: time.dryer_ready_by, name: Ready by}
              - {entity: sensor.dryer_next_start, name: Next start}
              - {entity: sensor.dryer_cost, name: Cost}
              - {entity: button.dryer_start_now, name: Start now}
              - {entity: switch.demo_dryer_plug, name: Plug}
              - {entity: sensor.demo_dryer_power, name: Power}
      - type: grid
        cards:
          - type: entities
            title: Water heater
            show_header_toggle: false
            entities:
              - {entity: sensor.water_heater_status, name: Status}
              - {entity: switch.water_heater_run_requested, name: Run requested}
              - {entity: time.water_heater_ready_by, name: Ready by}
              - {entity: sensor.water_heater_next_start, name: Next start}
              - {entity: sensor.water_heater_cost, name: Cost}
              - {entity: button.water_heater_start_now, name: Start now}
              - {entity: switch.demo_water_heater_plug, name: Plug}
              - {entity: sensor.demo_water_heater_power, name: Power}
      - type: grid
        visibility: *with_stores
        cards:
          - type: entities
            title: Hot water
            show_header_toggle: false
            entities:
              - {entity: sensor.hot_water_status, name: Status}
              - {entity: sensor.hot_water_next_start, name: Next start}
              - {entity: sensor.hot_water_savings, name: Savings}
              - {entity: switch.demo_tank_relay, name: Relay}
              - {entity: sensor.demo_tank_temperature, name: Probe}
              - {entity: sensor.demo_tank_power, name: Power}
              - {entity: button.demo_tank_shower, name: Take a shower}
      - type: grid
        visibility: *with_stores
        cards:
          - type: entities
            title: Electric car
            show_header_toggle: false
            entities:
              - {entity: sensor.electric_car_status, name: Status}
              - {entity: sensor.electric_car_next_start, name: Next start}
              - {entity: sensor.electric_car_savings, name: Savings}
              - {entity: switch.demo_car_cable, name: Plugged in}
              - {entity: switch.demo_car_charger, name: Charger}
              - {entity: number.demo_car_current, name: Current}
              - {entity: sensor.demo_car_level, name: Level}
              - {entity: sensor.demo_car_power, name: Power}
      - type: grid
        visibility: *with_installation
        cards:
          - type: entities
            title: Heat pump
            show_header_toggle: false
            entities:
              - {entity: sensor.heat_pump_status, name: Status}
              - {entity: sensor.heat_pump_savings, name: Savings}
              - {entity: climate.demo_heat_pump_thermostat, name: Thermostat}
              - {entity: sensor.demo_heat_pump_power, name: Power}
              - {entity: weather.demo_outdoor_weather, name: Outdoors}
      - type: grid
        visibility: *with_installation
        cards:
          - type: entities
            title: Battery
            show_header_toggle: false
            entities:
              - {entity: sensor.battery_status, name: Status}
              - {entity: sensor.battery_savings, name: Savings}
              - {entity: select.demo_battery_mode, name: Inverter}
              - {entity: number.demo_battery_rate, name: Charging rate}
              - {entity: sensor.demo_battery_level, name: Level}
              - {entity: sensor.demo_battery_power, name: Power}
              - {entity: sensor.demo_solar_power, name: Panels}
              - {entity: sensor.demo_grid_power, name: Grid}
