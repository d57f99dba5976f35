# A smokehouse: four probes, the set point and the hours run, in columns that stay put.
#
#   lcd-agent preview --config smokehouse.yaml --samples smokehouse.txt

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: smokehouse
    size: 20x4
    i2c: {address: 0x27}
    values:
      # Tasmota reports all probes in one message. With a default, a silent one keeps its column.
      air:     &probe {topic: tele/smoker/SENSOR, field: DS18B20-1.Temperature, decimals: 0, default: "--", stale_after: 600}
      smoke:   {<<: *probe, field: DS18B20-2.Temperature}
      ham:     {<<: *probe, field: DS18B20-3.Temperature}
      fish:    {<<: *probe, field: DS18B20-4.Temperature}
      target:  {topic: smoker/target, default: "--"}
      hours:   {topic: smoker/seconds, value_template: "{{ value | float / 3600 }}", decimals: 1, default: 0}
      mode:    {topic: smoker/mode, map: {0: Idle, 1: Drying, 2: Smoking, 3: Cooking}}
      heater:  {topic: stat/smoker/POWER, map: {ON: Heating, OFF: ""}}
    pages:
      main:
        - {text: "{mode}", right: "{heater}"}
        # %3s is three cells wide, whatever the number.
        - "{{ 'A%3s°  S%3s°  →%3s°' | format(air, smoke, target) }}"
        - "{{ 'H%3s°  F%3s°  %4.1fh' | format(ham, fish, hours) }}"
        - {text: "Ham ", bar: "{ham}", max: "{target}"}
