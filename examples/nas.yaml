# A NAS that shows its own state. It needs no broker, and no network.
# Its button turns the page, and shuts the machine down when it is held for three seconds.
# Put in your own mount point, interface and service.
#
#   lcd-agent preview --config nas.yaml --samples nas.txt

displays:
  - id: nas
    size: 20x4
    i2c: {address: 0x27}
    # From GPIO 26 to ground. Shutting down needs a polkit rule: see "Shutting down and restarting" in docs/security.md.
    buttons:
      power: {line: 26, press: next, hold: {run: systemctl poweroff}, hold_time: 3s}
    values:
      samba: {command: systemctl is-active smbd, every: 10s}
    page_order: file
    page_duration: 4s
    pages:
      storage:
        - "{host}"
        - "{{ ip if ip else 'No network' }}"
        # si fits a number into four cells, such as 964M.
        - {text: Array, right: "{{ disk('/mnt/data').used | si }} of {{ disk('/mnt/data').total | si }}"}
        - {bar: "{{ disk('/mnt/data').percent }}"}
      activity:
        - {text: In, right: "{{ interface('eth0').rx_bytes_per_second | si }}B/s"}
        - {text: Out, right: "{{ interface('eth0').tx_bytes_per_second | si }}B/s"}
        - {text: Load, right: "{{ system.load | si }} {{ system.load_5 | si }} {{ system.load_15 | si }}"}
        - {text: Samba, right: "{samba}"}
