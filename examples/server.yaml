# A server's own figures. The pages take turns in the order of their names.
#
#   lcd-agent preview --config server.yaml --samples server.txt

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: server
    size: 16x2
    i2c: {address: 0x27}
    pages:
      1-name: ["{host}", "{ip}"]
      2-cpu:
        - {text: "Load {{ '%.2f' | format(system.load) }}", right: "{{ system.temperature | round }}°C"}
        - {text: "CPU ", bar: "{{ system.cpu_percent }}"}
      3-space:
        - {text: "Mem  ", bar: "{{ system.memory_percent }}", right: "{{ '%3.0f' | format(system.memory_percent) }}%"}
        - {text: "Disk ", bar: "{{ system.disk_percent }}", right: "{{ '%3.0f' | format(system.disk_percent) }}%"}
      4-free:
        # filesizeformat picks the unit: kB, MB, GB or TB.
        - {text: "Mem", right: "{{ system.memory_free | filesizeformat }} free"}
        - {text: "/", right: "{{ system.disk_free | filesizeformat }} free"}
      5-network:
        - {text: "In", right: "{{ system.rx_bytes_per_second | filesizeformat }}/s"}
        - {text: "Out", right: "{{ system.tx_bytes_per_second | filesizeformat }}/s"}
      # Only while it is too hot, and then instead of the others.
      hot: {when: "{{ system.temperature > 95 }}", priority: 1, blink: true, text: "TOO HOT: {{ system.temperature | round }}°C"}
