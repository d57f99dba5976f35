// Draws a glass dot for dot.

const PITCH = 6;
const MARGIN = 3;

const own = (table, key) => (Object.hasOwn(table, key) ? table[key] : undefined);

/** In dots. */
function measure({ screen, status }) {
  const codes = screen?.codes ?? [];
  const columns = Math.max(8, ...codes.map((row) => row.length));
  const cellRows = status?.font === "5x11" ? 11 : 8;
  return {
    codes,
    cellRows,
    width: columns * 6 - 1 + 2 * MARGIN,
    height: Math.max(1, codes.length) * (cellRows + 1) - 1 + 2 * MARGIN,
  };
}

/** Gives the canvas its place in the card, painted or not. A dot is as large on a narrow glass as on a 20x4. */
export function place(canvas, display) {
  const { width, height } = measure(display);
  canvas.style.aspectRatio = `${width} / ${height}`;
  canvas.style.width = `${Math.min(100, width / 1.25)}%`;
}

export function paint(canvas, display, { roms, colors }) {
  const { screen, status } = display;
  const { codes, cellRows, width, height } = measure(display);
  const rom = own(roms, status?.rom) ?? roms.A00;
  const [glass, ghost, dot] = (own(colors, status?.color) ?? colors.green)[status?.backlight === false ? "dark" : "lit"];
  const pitch = width > 130 ? PITCH / 2 : PITCH;
  canvas.width = width * pitch;
  canvas.height = height * pitch;
  const context = canvas.getContext("2d", { alpha: false });
  context.fillStyle = glass;
  context.fillRect(0, 0, canvas.width, canvas.height);

  const shape = (code) => (code >= 16 ? rom[code] : screen.glyphs[screen.glyphs.length === 4 ? code >> 1 : code]) ?? [];
  const cursor = screen?.cursor;
  for (const lit of [false, true]) {
    context.fillStyle = lit ? dot : ghost;
    codes.forEach((row, line) => row.forEach((code, column) => {
      const underCursor = cursor?.line === line + 1 && cursor.column === column + 1;
      for (let y = 0; y < cellRows; y++) {
        const covered = underCursor && (y === cellRows - 1 || (cursor.style === "blink" && display.blinkOn));
        const bits = status?.power === false ? 0 : covered ? 31 : (shape(code)[y] ?? 0);
        for (let x = 0; x < 5; x++) {
          if (Boolean(bits & (16 >> x)) === lit) {
            const left = (MARGIN + column * 6 + x) * pitch;
            context.fillRect(left, (MARGIN + line * (cellRows + 1) + y) * pitch, pitch - pitch / 6, pitch - pitch / 6);
          }
        }
      }
    }));
  }
}

/** Frees the pixels of a canvas that is out of view. */
export function release(canvas) {
  canvas.width = canvas.height = 0;
}
