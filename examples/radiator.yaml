# A Zigbee radiator valve behind Zigbee2MQTT, with a knob. Push it to choose, and hold it to go back.
# The valve's page in Zigbee2MQTT has its own names for the setpoint and the modes.
#
#   lcd-agent preview --config radiator.yaml --samples radiator.txt --keys select,select,next,select

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: radiator
    size: 20x4
    i2c: {address: 0x27}
    encoder: {a: 20, b: 21}   # its common pin goes to ground
    buttons: {select: 26}     # the knob's push switch
    values:
      room:    {topic: zigbee2mqtt/valve, field: local_temperature, decimals: 1}
      target:  {topic: zigbee2mqtt/valve, field: occupied_heating_setpoint, decimals: 1}
      mode:    {topic: zigbee2mqtt/valve, field: system_mode}
      battery: {topic: zigbee2mqtt/valve, field: battery}
    pages:
      main:
        - {text: Room, right: "{room}°C"}
        - {text: Target, right: "{target}°C"}
        - {text: Mode, right: "{mode}"}
        - {text: Battery, right: "{battery}%"}
    # Each item sends JSON, and shows a * until the valve answers.
    menu:
      - label: Target
        number: {publish: zigbee2mqtt/valve/set, payload: {occupied_heating_setpoint: "{{ value }}"}}
        value: target
        min: 5
        max: 30
        step: 0.5
        unit: °C
      - label: Mode
        choice: {publish: zigbee2mqtt/valve/set, payload: {system_mode: "{{ value }}"}}
        value: mode
        options: {"off": "Off", heat: Manual, auto: Schedule}
