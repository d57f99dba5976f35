// Draws a glass dot for dot.

const MARGIN = 3;
/** The width of a 20x4 in dots. No glass gets larger dots than that one would. */
const USUAL_WIDTH = 125;

const own = (table, key) => (Object.hasOwn(table, key) ? table[key] : undefined);
const sketch = new OffscreenCanvas(256, 64).getContext("2d", { willReadFrequently: true });

/** In dots. The pitch is a whole number of device pixels, since any other makes the dots uneven. */
function measure({ screen, status }, room) {
  const codes = screen?.codes ?? [];
  const columns = Math.max(8, ...codes.map((row) => row.length));
  const cellRows = status?.font === "5x11" ? 11 : 8;
  const width = columns * 6 - 1 + 2 * MARGIN;
  const height = Math.max(1, codes.length) * (cellRows + 1) - 1 + 2 * MARGIN;
  const pitch = Math.max(2, Math.floor((room * devicePixelRatio) / Math.max(width, USUAL_WIDTH)));
  return { codes, cellRows, width, height, pitch };
}

/** Gives the canvas its place in a card that has this many CSS pixels of room, painted or not. */
export function place(canvas, display, room) {
  const { width, height, pitch } = measure(display, room);
  const scale = Math.min(pitch / devicePixelRatio, room / width);
  canvas.style.width = `${width * scale}px`;
  canvas.style.height = `${height * scale}px`;
}

/** The rows of dots in one cell. A blinking cursor is a full block half of the time, and has no underline. */
function cell({ screen, status }, rom, cellRows, line, column, blinkOn) {
  if (status?.power === false) return [];
  const code = screen.codes[line][column];
  const shape = (code >= 16 ? rom[code] : screen.glyphs[(screen.glyphs.length === 4 ? code >> 1 : code) % screen.glyphs.length]) ?? [];
  if (screen.cursor?.line !== line + 1 || screen.cursor.column !== column + 1) return shape;
  const covered = (y) => (screen.cursor.style === "blink" ? blinkOn : y === cellRows - 1);
  return Array.from({ length: cellRows }, (_, y) => (covered(y) ? 31 : shape[y]));
}

/** Sketches one pixel per dot, enlarges that, and rules the gaps: far cheaper than a rectangle per dot. */
export function paint(canvas, display, room, { roms, colors }, blinkOn) {
  const { status } = display;
  const { codes, cellRows, width, height, pitch } = measure(display, room);
  const rom = own(roms, status?.rom) ?? roms.A00;
  const palette = (own(colors, status?.color) ?? colors.green)[status?.backlight === false ? "dark" : "lit"];
  const [glass, ghost, dot] = palette.map((color) => parseInt(`${color.slice(1)}ff`, 16));

  const image = new ImageData(width, height);
  const pixels = new DataView(image.data.buffer);
  for (let at = 0; at < pixels.byteLength; at += 4) pixels.setUint32(at, glass);
  codes.forEach((row, line) => row.forEach((_, column) => {
    const shape = cell(display, rom, cellRows, line, column, blinkOn);
    for (let y = 0; y < cellRows; y++) {
      const start = (MARGIN + line * (cellRows + 1) + y) * width + MARGIN + column * 6;
      for (let x = 0; x < 5; x++) pixels.setUint32(4 * (start + x), (shape[y] ?? 0) & (16 >> x) ? dot : ghost);
    }
  }));
  sketch.putImageData(image, 0, 0);

  if (canvas.width !== width * pitch) canvas.width = width * pitch;
  if (canvas.height !== height * pitch) canvas.height = height * pitch;
  const context = canvas.getContext("2d", { alpha: false });
  context.imageSmoothingEnabled = false;
  context.drawImage(sketch.canvas, 0, 0, width, height, 0, 0, canvas.width, canvas.height);
  context.fillStyle = palette[0];
  const gap = pitch / 7;
  for (let x = 1; x < width; x++) context.fillRect(x * pitch - gap, 0, gap, canvas.height);
  for (let y = 1; y < height; y++) context.fillRect(0, y * pitch - gap, canvas.width, gap);
}

/** Frees the pixels of a canvas that is out of view. */
export function release(canvas) {
  if (canvas.width > 0) canvas.width = canvas.height = 0;
}
