package lcdagent.device.bus;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.glass.Light;

/**
 * A chip that drives a module's backlight, with the register writes of its maker's driver. A write is 0xRRVV: the
 * register, then the value.
 *
 * @param reset puts the light out, so it is sent only while looking for the chip
 * @param setUp changes nothing on a chip that is already set up
 * @param channels the registers of red, green and blue, or the one register of a plain light
 * @param brightest a channel's value at full brightness
 * @param latch makes the channels' new values take effect
 */
public record LightChip(
        int address,
        List<Integer> reset,
        List<Integer> setUp,
        List<Integer> channels,
        int brightest,
        List<Integer> latch) {
    private static final List<Integer> NONE = List.of();
    private static final List<Integer> PCA9633 = List.of(0x0000, 0x08FF, 0x0120);

    // Each maker's chips, in the order in which they are looked for. docs/hardware.md names the drivers.
    static final List<LightChip> GROVE = List.of(
            new LightChip(0x30, List.of(0x0007), List.of(0x0415), List.of(6, 7, 8), 255, NONE),
            new LightChip(0x62, NONE, PCA9633, List.of(4, 3, 2), 255, NONE));
    static final List<LightChip> WAVESHARE = List.of(
            new LightChip(0x60, NONE, PCA9633, List.of(4, 3, 2), 255, NONE),
            new LightChip(0x6B, NONE, List.of(0x0020, 0x0200, 0x0300, 0x1D01), List.of(4), 255, List.of(0x0700)));
    static final List<LightChip> DFROBOT = List.of(
            new LightChip(0x2D, NONE, NONE, List.of(1, 2, 3), 255, NONE),
            new LightChip(0x30, NONE, List.of(0x0100, 0x02FF, 0x0415), List.of(6, 7, 8), 192, NONE),
            new LightChip(0x60, NONE, PCA9633, List.of(4, 3, 2), 255, NONE),
            new LightChip(
                    0x6B,
                    List.of(0x2F00),
                    List.of(0x0020, 0x0100, 0x0201, 0x0304),
                    List.of(6, 5, 4),
                    255,
                    List.of(0x07FF)));

    /** Such as "0x30 or 0x62". */
    public static String addresses(List<LightChip> chips) {
        return chips.stream()
                .map(chip -> "0x" + Integer.toHexString(chip.address))
                .collect(Collectors.joining(" or "));
    }

    /** The writes that give this light. A plain light is as bright as the colour's strongest part. */
    List<Integer> levels(Light light) {
        int red = light.rgb() >> 16 & 0xFF;
        int green = light.rgb() >> 8 & 0xFF;
        int blue = light.rgb() & 0xFF;
        List<Integer> parts =
                channels.size() == 1 ? List.of(Math.max(red, Math.max(green, blue))) : List.of(red, green, blue);
        int percent = light.lit() ? light.percent() : 0;
        // Rounds up, so that a dim light does not go dark.
        return IntStream.range(0, channels.size())
                .mapToObj(i -> channels.get(i) << 8 | Math.ceilDiv(parts.get(i) * percent * brightest, 255 * 100))
                .toList();
    }
}
