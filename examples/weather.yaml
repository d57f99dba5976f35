# The weather from Open-Meteo, which needs no key, and the room's temperature from a 1-wire probe. It needs no broker.
# Put your own latitude and longitude in the URL. The backlight is dimmed after sunset: see docs/wiring.md for the PWM.
#
#   lcd-agent preview --config weather.yaml --samples weather.txt

displays:
  - id: weather
    size: 16x2
    i2c: {address: 0x27}
    backlight:
      pwm: {channel: 0}
      brightness: "{{ 20 if weather.is_day == 0 else 100 }}"
    buttons:
      light: {line: 26, press: backlight}   # from GPIO 26 to ground
    values:
      weather:
        url: "https://api.open-meteo.com/v1/forecast?latitude=59.91&longitude=10.75&current=temperature_2m,weather_code,wind_speed_10m,wind_direction_10m,is_day"
        field: current
        every: 10m
      outside: {template: "{{ weather.temperature_2m }}", decimals: 1}
      # The WMO's code: 0 is a clear sky, 45 fog, 61 rain, 71 snow and 95 thunder.
      icon:
        template: >-
          {% set code = weather.weather_code %}
          {{ ('☀' if weather.is_day else '🌙') if code < 2 else '⛅' if code == 2 else '☁' if code == 3 else
             '🌫' if code < 50 else '❄' if 70 < code < 80 or code in [85, 86] else '🌧' if code < 90 else '⚡' }}
      point: {template: "{{ ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'][(weather.wind_direction_10m / 45) | round % 8] }}"}
      # A DS18B20, with dtoverlay=w1-gpio in config.txt. The kernel gives thousandths of a degree.
      inside: {file: /sys/bus/w1/devices/28-*/temperature, value_template: "{{ value | float / 1000 }}", decimals: 1, every: 30s}
    pages:
      main:
        - {text: "{icon} {outside}°C", right: "{point} {{ weather.wind_speed_10m | round }}"}
        - {text: Inside, right: "{inside}°C"}
      # It takes turns with the other page.
      frost: {when: "{{ outside <= 0 }}", blink: true, align: center, lines: [❄ FROST ❄, "{outside}°C"]}
