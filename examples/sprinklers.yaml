# Sprinklers: a cell for each valve, and the time left. It goes dark a minute after the last event.
#
#   lcd-agent preview --config sprinklers.yaml --samples sprinklers.txt

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: sprinklers
    size: 20x4
    i2c: {address: 0x27}
    backlight: {when: "{{ age('valves') < 60 }}"}
    glyphs:
      spraying: {char: ⛲, rows: ["#.#.#", ".#.#.", "#.#.#", ".....", "..#..", "..#..", ".###."]}
    values:
      # Sent at each change, as [{"state": "open", "seconds": 300}, ...]. A valve is open, queued or closed.
      valves: garden/valves
    pages:
      main:
        - {text: Sprinklers, right: "{time}"}
        - "{% for valve in valves %}{{ loop.index % 10 }}{% endfor %}"
        - "{% for valve in valves %}{{ {'open': '⛲', 'queued': '⌛'}.get(valve.state, '_') }}{% endfor %}"
        - >-
          {% set left = valves | sum(attribute='seconds') - age('valves') -%}
          {% if left > 0 %}{{ left | duration }} left{% else %}{ip}{% endif %}
