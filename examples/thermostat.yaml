# A thermostat's panel with a knob: readings when idle, and a menu. Push to choose, and hold to go back.
#
#   lcd-agent preview --config thermostat.yaml --samples thermostat.txt

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: thermostat
    size: 20x4
    i2c: {address: 0x27}
    encoder: {a: 20, b: 21}   # its common pin goes to ground
    buttons: {select: 26}     # the knob's push switch
    values:
      temp:     {topic: heating/state, field: temperature, decimals: 1}
      humidity: {topic: heating/state, field: humidity, decimals: 0}
      target:   {topic: heating/state, field: target, decimals: 1}
      mode:     {topic: heating/state, field: mode}
      lamp:     stat/lamp/POWER
    pages:
      main:
        - {text: Inside, right: "{temp}°C"}
        - {text: Humidity, right: "{humidity}%"}
        - {text: Target, right: "{target}°C"}
        - {text: Mode, right: "{mode}"}
    # Each item publishes to its topic, and shows a * until its value answers.
    menu:
      - {label: Target, number: heating/target/set, value: target, min: 5, max: 30, step: 0.5, unit: °C}
      - {label: Mode, choice: heating/mode/set, value: mode, options: ["off", heat, auto]}
      - {label: Lamp, switch: cmnd/lamp/POWER, value: lamp}
