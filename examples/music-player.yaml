# A music player for mpd, with a knob. Turn it for the volume, push it for the menu, and hold it to go back.
# It needs mpc, and no broker.
#
#   lcd-agent preview --config music-player.yaml --samples music-player.txt --keys select,next,next,select

displays:
  - id: music-player
    size: 16x2
    i2c: {address: 0x27}
    buttons: {select: 26}     # the knob's push switch
    encoder:                  # its common pin goes to ground
      a: 20
      b: 21
      clockwise: {run: mpc volume +2}
      counterclockwise: {run: mpc volume -2}
    values:
      track:     {command: mpc current, every: 2s, default: No music}
      state:     {command: mpc status %state%, every: 2s, map: {playing: ▶, paused: ⏸, stopped: ⏹}}
      volume:    {command: mpc status %volume%, every: 2s, decimals: 0}
      playlists: {command: mpc lsplaylists | sort, every: 1m}
    pages:
      main:
        - "{track}"
        - {text: "{state}", right: "Volume {volume}%"}
    menu:
      - {label: Play/pause, run: mpc toggle}
      - {label: Next track, run: mpc next}
      - label: List
        options: "{{ (playlists | string).splitlines() }}"
        choice: {run: 'mpc clear && mpc load -- "$VALUE" && mpc play'}
