# What a music player is playing: a layout for each state, and no page at all while it is idle.
#
#   lcd-agent preview --config now-playing.yaml --samples now-playing.txt

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: now-playing
    size: 20x4
    i2c: {address: 0x27}
    values:
      state:    player/state                          # playing, paused or idle
      volume:   player/volume
      position: player/position                       # seconds
      title:    {topic: player/track, field: title, default: ""}
      artist:   {topic: player/track, field: artist, default: ""}
      length:   {topic: player/track, field: length}  # null on the radio
    pages:
      track:
        when: "{{ state == 'playing' and length }}"
        lines:
          - "{title}"
          - "{artist}"
          - {bar: "{{ position }}", max: "{{ length }}"}
          - {text: "{{ position | duration }}", right: "{{ length | duration }}"}
      radio:
        # A station sends "Artist - Song" as its title.
        when: "{{ state == 'playing' and not length }}"
        align: center
        lines: ["♪ Radio", "", "{{ title.partition(' - ')[0] }}", "{{ title.partition(' - ')[2] }}"]
      paused:
        when: "{{ state == 'paused' }}"
        align: center
        lines: ["", "⏸ Paused", "{title}"]
      volume:
        # For three seconds after a change, over any of the others.
        when: "{{ age('volume') < 3 and volume != previous('volume') }}"
        priority: 1
        lines: ["", {text: Volume, right: "{volume}%"}, {bar: "{volume}"}]
