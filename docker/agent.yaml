mqtt:
  url: mqtt://mosquitto
telemetry_interval: 10
displays:
  - {id: demo, groups: [all], size: 20x4, simulated: true, read_back: true}
