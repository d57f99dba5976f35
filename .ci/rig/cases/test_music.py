"""The music player's example as it is shipped, with a bouncing knob and a real mpd."""
import contextlib
import os
import subprocess
import tempfile
import unittest
import wave
from pathlib import Path

from harness import PATIENCE, ROOT, Agent, Rig, main, stopping, until

SELECT = 26
KNOB = (20, 21)
AWKWARD = 'Café\'s "$(touch made)"'
MPD_CONF = """
bind_to_address "{0}/socket"
music_directory "{0}/music"
playlist_directory "{0}/playlists"
db_file "{0}/database"
zeroconf_enabled "no"
audio_output {{
    type "null"
    name "none"
    mixer_type "software"
}}
"""


def write_music(folder, playlists):
    """Each playlist holds one track: ten minutes of silence."""
    for part in ("music", "playlists"):
        (folder / part).mkdir()
    for playlist, track in playlists.items():
        with wave.open(str(folder / "music" / track), "wb") as sound:
            sound.setparams((1, 1, 8000, 0, "NONE", ""))
            sound.writeframes(b"\x80" * 8000 * 600)
        (folder / "playlists" / f"{playlist}.m3u").write_text(track + "\n", encoding="utf-8")


class Music(unittest.TestCase):
    def setUp(self):
        cleanup = self.enterContext(contextlib.ExitStack())
        self.folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        self.env = {"MPD_HOST": str(self.folder / "socket")}
        write_music(self.folder, {"Ambient": "wrong.wav", AWKWARD: "right.wav"})
        (self.folder / "mpd.conf").write_text(MPD_CONF.format(self.folder))
        command = ["mpd", "--no-daemon", "--stderr", str(self.folder / "mpd.conf")]
        self.mpd = cleanup.enter_context(stopping(subprocess.Popen(command, stderr=subprocess.DEVNULL)))
        until(lambda: len(self.mpc("listall").splitlines()) == 2)
        self.mpc("volume", "0")

        rig = Rig("16x2", "pcf8574", chip=15)
        cleanup.callback(rig.folder.cleanup)
        config = self.folder / "config.yaml"
        example = (ROOT / "examples/music-player.yaml").read_text(encoding="utf-8")
        config.write_text(example + "state_dir: .\n", encoding="utf-8")
        log = cleanup.enter_context(open(self.folder / "log", "wb"))
        command = [str(ROOT / "bin/lcd-agent"), "run", "--config", str(config)]
        process = cleanup.enter_context(stopping(rig.start(command, self.env, stdout=log, stderr=log)))
        self.agent = Agent(rig, None, process, self.folder / "log")

    def mpc(self, *arguments):
        env = {**os.environ, **self.env}
        return subprocess.run(["mpc", *arguments], env=env, capture_output=True, text=True, timeout=PATIENCE).stdout

    def row_has(self, row, text):
        self.agent.until(lambda: text in self.agent.rig.lines()[row])

    def test_the_knob_sets_the_volume_and_the_menu_loads_a_playlist(self):
        rig = self.agent.rig
        self.row_has(0, "No music")
        self.row_has(1, "Volume 0%")
        # The glass may be drawn before the keys are open.
        self.agent.until(lambda: rig.press(SELECT) or rig.lines()[0].startswith(">"))
        rig.press(SELECT, 1.5)
        self.row_has(1, "Volume 0%")

        # Sixty clicks with no pause, which stay clear of the ends of the scale.
        for detents, bounces in ((35, 3), (-15, 20), (10, 1)):
            rig.turn(*KNOB, detents, seconds_each=1 / 30, bounces=bounces)
        self.row_has(1, "Volume 60%")

        rig.press(SELECT)
        rig.turn(*KNOB, 2)
        rig.press(SELECT)
        self.row_has(1, "[Ambient]")
        rig.turn(*KNOB, 1)
        rig.press(SELECT)
        self.agent.until(lambda: self.mpc("current") == "right.wav\n")
        rig.press(SELECT, 1.5)
        self.row_has(0, "right.wav")
        # Commands run in order, so every click has been counted by now.
        self.assertEqual(self.mpc("volume"), "volume: 60%\n")
        self.assertFalse((self.folder / "made").exists())
        self.assertNotIn("WARN", self.agent.log())

        self.mpd.terminate()
        self.mpd.wait(PATIENCE)
        self.agent.until(lambda: rig.turn(*KNOB, 1) or "Exit status 1" in rig.lines()[1])
        self.assertRegex(self.agent.log(), r"encoder\.clockwise.*MPD error")
        self.assertEqual(rig.counts()["violations"], {})


if __name__ == "__main__":
    main()
