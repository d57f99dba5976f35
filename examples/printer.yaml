# A 3D printer's job from OctoPrint: its progress, the time left, and when it will finish. It needs no broker.
# Put in your own address, and a key from OctoPrint's settings, under Application Keys.
#
#   lcd-agent preview --config printer.yaml --samples printer.txt

displays:
  - id: printer
    size: 20x4
    i2c: {address: 0x27}
    # OctoPrint says Offline while the printer is off. If OctoPrint is off too, the reading goes stale.
    backlight: {when: "{{ not (state | default('Offline')).startswith('Offline') }}"}
    values:
      octoprint: {url: "http://octopi.local/api/job", headers: {X-Api-Key: YOUR_KEY}, every: 5s}
      state:     {template: "{{ octoprint.state }}"}
      percent:   {template: "{{ octoprint.progress.completion }}", decimals: 0, default: 0}
      minutes:   {template: "{{ octoprint.progress.printTimeLeft // 60 if octoprint.progress.printTimeLeft else 0 }}"}
    pages:
      idle: [Printer, "{state}"]
      job:
        when: "{{ state in ['Printing', 'Paused'] }}"
        priority: 1
        lines:
          - "{{ octoprint.job.file.name | replace('.gcode', '') }}"
          - {bar: "{percent}", right: " {percent}%"}
          - text: "{{ minutes // 60 }}h{{ '%02d' | format(minutes % 60) }} left"
            right: "ends {{ (now() + timedelta(minutes=minutes)).strftime('%H:%M') }}"
          - "{state}"
