package lcdagent.screen.picture;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Writes a PNG image of up to four colours. ImageIO is avoided, since it would load AWT and its native libraries. */
final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    private static final byte BITS = 2;
    private static final byte PALETTED = 3;

    private final int width;
    private final int height;
    /** The bytes in one scan line of the PNG, including the leading byte for its filter type, which is always 0. */
    private final int stride;

    private final byte[] pixels;

    /** Makes an image in which every pixel has the palette's first colour. */
    Png(int width, int height) {
        this.width = width;
        this.height = height;
        stride = 1 + Math.ceilDiv(width, 4);
        pixels = new byte[stride * height];
    }

    /** Paints a square in one colour of the palette. Squares must not overlap, since their colours' bits would mix. */
    void square(int left, int top, int size, int color) {
        for (int y = top; y < top + size; y++) {
            for (int x = left; x < left + size; x++) {
                pixels[y * stride + 1 + x / 4] |= (byte) (color << (6 - x % 4 * 2));
            }
        }
    }

    byte[] encode(int... palette) {
        ByteBuffer colors = ByteBuffer.allocate(3 * palette.length);
        for (int rgb : palette) {
            colors.put((byte) (rgb >> 16)).putShort((short) rgb);
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream deflater = new DeflaterOutputStream(packed)) {
            deflater.write(pixels);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(SIGNATURE);
        chunk(
                out,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put(BITS)
                        .put(PALETTED)
                        .array());
        chunk(out, "PLTE", colors.array());
        chunk(out, "IDAT", packed.toByteArray());
        chunk(out, "IEND", new byte[0]);
        return out.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream out, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(12 + data.length)
                .putInt(data.length)
                .put(type.getBytes(US_ASCII))
                .put(data);
        CRC32 crc = new CRC32();
        crc.update(chunk.array(), 4, 4 + data.length);
        out.writeBytes(chunk.putInt((int) crc.getValue()).array());
    }
}
