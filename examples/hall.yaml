# A hall panel for Home Assistant, with a knob and no broker. Push the knob for the menu, and hold it to go back.
# Change the entities' ids to your own. lcd-agent doctor names any that does not exist.
#
#   lcd-agent preview --config hall.yaml --samples hall.txt

home_assistant:
  url: http://homeassistant.local:8123
  token: PASTE-YOURS-HERE     # from your profile, under Security; or name a token_file

displays:
  - id: hall
    size: 20x4
    i2c: {address: 0x27}
    encoder: {a: 20, b: 21}   # its common pin goes to ground
    buttons: {select: 26}     # the knob's push switch
    values:
      lamp:   {entity: light.hall}
      inside: {entity: climate.hall, attribute: current_temperature, decimals: 1}
      mode:   {entity: climate.hall}
      anna:   {entity: person.anna, map: {not_home: away}}
      target: {entity: climate.hall, attribute: temperature, decimals: 1}
    # A value shows -- while Home Assistant is away, when is_state would give false and state_attr would give None.
    pages:
      main:
        - {text: Outside, right: "{{ states('sensor.outside') | round(1) }}°C"}
        - {text: Inside, right: "{inside}°C"}
        - {text: Heating, right: "{{ mode | title }}"}
        - {text: Anna, right: "{anna}"}
      door:
        when: "{{ is_state('binary_sensor.front_door', 'on') }}"
        priority: 1
        align: center
        lines: ["", FRONT DOOR, IS OPEN]
    # Each item calls an action, and shows a * until the entity answers.
    menu:
      - label: Lamp
        switch: {action: light.toggle, entity: light.hall}
        value: lamp
      - label: Target
        number: {action: climate.set_temperature, entity: climate.hall, data: {temperature: "{{ value }}"}}
        value: target
        min: 7
        max: 30
        step: 0.5
        unit: °C
