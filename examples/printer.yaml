# A Bambu Lab 3D printer: the job, its progress, the time left, and when it will finish.
#
#   lcd-agent preview --config printer.yaml --samples printer.txt

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: printer
    size: 20x4
    i2c: {address: 0x27}
    values:
      # Each report holds only what has changed; the other values stay as they were.
      # Put your printer's serial number in the topic.
      state:   {topic: &report device/SERIAL/report, field: print.gcode_state}
      job:     {topic: *report, field: print.subtask_name}
      percent: {topic: *report, field: print.mc_percent}
      minutes: {topic: *report, field: print.mc_remaining_time}
      nozzle:  {topic: *report, field: print.nozzle_temper, decimals: 0}
      bed:     {topic: *report, field: print.bed_temper, decimals: 0}
      finish:
        topic: *report
        value_template: "{{ (now() + timedelta(minutes=value_json.print.mc_remaining_time)).strftime('%H:%M') }}"
    pages:
      printing:
        when: "{{ state in ['RUNNING', 'PAUSE'] }}"
        lines:
          - {text: "{job}", right: "{{ 'PAUSED' if state == 'PAUSE' }}"}
          - {bar: "{percent}", right: " {percent}%"}
          - {text: "{{ minutes // 60 }}h{{ '%02d' | format(minutes % 60) }} left", right: "ends {finish}"}
          - {text: "Nozzle {nozzle}°", right: "Bed {bed}°"}
