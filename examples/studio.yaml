# A studio: the time, the power in use and a message. It is lit while someone is in the room.
#
#   lcd-agent preview --config studio.yaml --samples studio.txt

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: studio
    size: 20x4
    i2c: {address: 0x27}
    backlight: {when: "{{ occupied }}"}
    values:
      occupied: {topic: zigbee2mqtt/studio-motion, field: occupancy}
      watts:    {topic: tele/studio/SENSOR, field: ENERGY.Power}
      today:    {topic: tele/studio/SENSOR, field: ENERGY.Today, decimals: 1}
      message:  {topic: studio/message, default: ""}    # an empty message clears the row
    pages:
      main:
        - {text: "{{ now().strftime('%a %-d %b') }}", right: "{time}"}
        - {text: "⚡ {watts} W", right: "{today} kWh"}
        - ""
        - {text: "{message}", align: center}
