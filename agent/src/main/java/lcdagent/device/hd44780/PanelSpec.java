package lcdagent.device.hd44780;

import java.time.Duration;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;

/**
 * What a panel is, and how to drive it.
 *
 * @param oscillatorKhz the slowest controller that fixed timing allows for
 * @param repairInterval zero turns periodic repair off
 */
public record PanelSpec(
        Geometry geometry,
        Font font,
        Model model,
        Timing timing,
        boolean readBack,
        double oscillatorKhz,
        Duration repairInterval) {}
