# A water heater behind a Tasmota relay. The display is dark from 23:00 to 07:00.
#
#   lcd-agent preview --config water-heater.yaml --samples water-heater.txt

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: water-heater
    size: 16x2
    i2c: {address: 0x27}
    backlight:
      when: "{{ 7 <= now().hour < 23 }}"
      notifications: false    # not even they light it at night
    values:
      relay: {topic: stat/heater/POWER, map: {ON: 🔥 Heating, OFF: Resting}}
      water: {topic: tele/heater/SENSOR, field: DS18B20.Temperature, decimals: 1, stale_after: 900}
    pages:
      main:
        - {text: "{relay}", right: "{time}"}
        - {text: Water, right: "{water}°C"}
