"""The calls of the usual I2C LCD driver, published to lcd-agent. Copy this file beside your program.

    import lcd_driver
    lcd = lcd_driver.lcd("kitchen")  # the display's id
    lcd.lcd_display_string("21.5" + chr(223) + "C", 1)

It needs a broker and paho-mqtt 1.6 or 2: sudo apt install mosquitto python3-paho-mqtt
"""
import queue
import threading

import paho.mqtt.client as mqtt

TIMEOUT = 10  # seconds


class lcd:
    """Each call waits until the broker has its message, so a program may exit at once. A failure is an OSError."""

    def __init__(self, display, host="localhost", port=1883, username=None, password=None, prefix="lcd"):
        self._topic, self._broker = f"{prefix}/{display}/set/", f"The broker at {host}:{port}"
        self._lock, self._answers = threading.Lock(), queue.SimpleQueue()
        is_paho_2 = hasattr(mqtt, "CallbackAPIVersion")
        self._client = mqtt.Client(mqtt.CallbackAPIVersion.VERSION2) if is_paho_2 else mqtt.Client()
        self._client.username_pw_set(username, password)
        self._client.on_connect = lambda _client, _data, _flags, code, *_: self._answers.put(code)
        self._client.on_publish = lambda _client, _data, number, *_: self._answers.put(number)
        try:
            self._client.connect(host, port)
        except OSError as error:
            raise ConnectionError(f"{self._broker} cannot be reached ({error}); is it running?") from None
        self._client.loop_start()
        code = self._next_answer()
        self._client.on_connect = None  # Paho reconnects by itself from here on.
        if code != 0:
            self._client.disconnect()
            raise ConnectionError(f"{self._broker} refused the login; check the username and the password.")

    def lcd_display_string(self, string, line=1, pos=0):
        """Lines count from 1 and positions from 0. In the display's own character set, 223 is the degree sign."""
        self._set(f"at/{line}/{pos + 1}", string.replace(chr(223), "°"))

    def lcd_clear(self):
        """An empty bar draws nothing. A blank text would delete the page, and bring the configured one back."""
        self._set("frame", '{"lines": [{"bar": 0}]}')

    def backlight(self, state):
        self._set("backlight", "ON" if state else "OFF")

    def _set(self, topic, payload):
        with self._lock:
            message = self._client.publish(self._topic + topic, payload, qos=1)
            while self._next_answer() != message.mid:
                pass  # That was a late answer to an earlier message.

    def _next_answer(self):
        try:
            return self._answers.get(timeout=TIMEOUT)
        except queue.Empty:
            raise TimeoutError(f"{self._broker} has not answered for {TIMEOUT} s; is it running?") from None
