# A music player on Adafruit's keypad plate: the track, a menu of playlists, and a colour for each state.
#
#   lcd-agent preview --config music-player.yaml --samples music-player.txt

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: music-player
    size: 16x2
    i2c: {address: 0x20, board: adafruit-plate}
    backlight:
      color: "{{ 'green' if state == 'playing' else 'yellow' if state == 'paused' else 'blue' }}"
    values:
      state:    player/state                          # playing, paused or idle
      position: {topic: player/position, default: 0}  # seconds
      title:    {topic: player/track, field: title, default: ""}
      length:   {topic: player/track, field: length}
    pages:
      track:
        when: "{{ state in ['playing', 'paused'] }}"
        lines:
          - "{title}"
          - {text: "{{ '▶' if state == 'playing' else '⏸' }} {{ position | duration }}", right: "{{ length | duration }}"}
      idle: {priority: -1, lines: [⏹ Stopped, Select for music]}
    # Select or right opens and chooses, up and down move, and left goes back.
    menu:
      - {label: Play/pause, publish: player/command, payload: toggle}
      - {label: Next track, publish: player/command, payload: next}
      - label: Playlists
        menu:
          - {label: Morning, publish: player/playlist, payload: morning}
          - {label: Piano, publish: player/playlist, payload: piano}
          - {label: Party, publish: player/playlist, payload: party}
