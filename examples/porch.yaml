# A porch: dark until its one button is pressed, then eight seconds of weather.
#
#   lcd-agent preview --config porch.yaml --samples porch.txt

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: porch
    size: 16x2
    i2c: {address: 0x27}
    buttons: {next: 16}       # from GPIO 16 to ground
    backlight: {timeout: 8}   # new readings do not light it
    values:
      temp: {topic: weather/now, field: temperature, decimals: 0, stale_after: 3600}
      rain: {topic: weather/now, field: precipitation_probability, stale_after: 3600}
    pages:
      main:
        - {text: "🌡 {temp}°C", right: "☔ {rain}%"}
        - "{{ 'Take an umbrella' if rain >= 50 else 'Take a coat' if temp < 12 }}"
