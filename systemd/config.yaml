# yaml-language-server: $schema=/usr/share/lcd-agent/config.schema.json
# lcd-agent's configuration. "sudo lcd-agent setup" writes one for you, by asking.
# After a change:       sudo systemctl reload lcd-agent
# To find a mistake:    sudo lcd-agent check
# Whole files to copy are in /usr/share/doc/lcd-agent/examples, and every key is in docs/keys.md beside them.
# Times are in seconds, or such as 5m.

mqtt:
  url: mqtt://localhost:1883          # mqtts:// for TLS; a list fails over
  # prefix: lcd
  # username: lcd
  # password_file: /etc/lcd-agent/password
  # ca_file: ca.pem                   # cert_file and key_file for mutual TLS

# telemetry_interval: 30
# home_assistant: true
# time_zone: Europe/Berlin

displays:
  - id: "{host}"                      # its topics are lcd/<id>/set/text and so on
    groups: [all]                     # further names that it answers to
    size: 20x4                        # 8x1 8x2 16x1 16x1-split 16x2 16x4 20x2 20x4 24x2 40x2 40x4
    # rom: A00                        # A00, A02, 0B or 0T; "lcd-agent doctor" shows which

    # Nothing drives a pin until you replace "simulated" with one of the two lines below it.
    simulated: true
    # i2c: {bus: 1, address: 0x27}
    # gpio: {rs: 25, e: 24, data: [23, 17, 18, 22], backlight: 12}   # BCM numbers; R/W to ground

    # read_back: false                # true only with 3.3 V logic or a level shifter: 5 V destroys a Pi
    # repair_interval: 10

    # Readings from other topics, with no automation:
    # values:
    #   temp: {topic: zigbee2mqtt/kitchen, field: temperature, decimals: 1, stale_after: 1h}
    # pages:
    #   climate:
    #     - {text: Kitchen, right: "{time}"}
    #     - {text: "{temp}°C", right: "{{ 'Warm' if temp > 21 else 'Cool' }}"}
