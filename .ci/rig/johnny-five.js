// Draws with johnny-five's driver for Grove's module. Each I2C write goes to johnny-five.py, which answers when it is sent.
const { EventEmitter } = require("events");
const fs = require("fs");
const five = require("johnny-five");

const relay = Number(process.argv[2]);
const io = Object.assign(new EventEmitter(), {
  name: "rig",
  isReady: true,
  pins: [],
  analogPins: [],
  MODES: {},
  i2cConfig() {},
  i2cWrite(address, bytes) {
    fs.writeSync(relay, Buffer.from([address, ...bytes]));
    fs.readSync(relay, Buffer.alloc(1));
  },
});

new five.Board({ io, repl: false, debug: false }).on("ready", () => {
  const lcd = new five.LCD({ controller: "JHD1313M1" });
  lcd.createChar("stairs", [1, 3, 7, 15, 31, 15, 7, 3]);
  lcd.cursor(0, 0).print("johnny-five");
  lcd.cursor(1, 3).print("was here :stairs:");
  lcd.bgColor(255, 128, 1);
});
