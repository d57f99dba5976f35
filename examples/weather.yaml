# The weather, with a frost warning. The backlight is dimmed after sunset: see docs/wiring.md for the PWM.
#
#   lcd-agent preview --config weather.yaml --samples weather.txt

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: weather
    size: 16x2
    i2c: {address: 0x27}
    backlight:
      pwm: {channel: 0}
      brightness: "{{ 20 if sun == 'below_horizon' else 100 }}"
    values:
      sun:      weather/sun
      temp:     {topic: weather/now, field: temperature, decimals: 1}
      wind:     {topic: weather/now, field: wind_speed, decimals: 0}
      pressure: {topic: weather/now, field: pressure, decimals: 0}
      icon:
        topic: weather/now
        field: condition
        map: {sunny: ☀, clear-night: 🌙, partlycloudy: ⛅, cloudy: ☁, fog: 🌫, rainy: 🌧, pouring: ☔,
              snowy: ❄, snowy-rainy: ❄, hail: 🧊, lightning: ⚡, lightning-rainy: ⚡, windy: 💨, windy-variant: 💨, exceptional: ⚠}
      point:
        topic: weather/now
        value_template: "{{ ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'][(value_json.wind_bearing / 45) | round % 8] }}"
    pages:
      main:
        - {text: "{icon} {temp}°C", right: "{point} {wind}"}
        - "{pressure} hPa {{ '↗' if pressure > previous('pressure') else '↘' if pressure < previous('pressure') else '→' }}"
      # It takes turns with the other page.
      frost: {when: "{{ temp <= 0 }}", blink: true, align: center, lines: [❄ FROST ❄, "{temp}°C"]}
