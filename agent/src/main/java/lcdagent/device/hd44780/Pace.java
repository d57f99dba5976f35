package lcdagent.device.hd44780;

/** How fast one controller is written to: as configured or measured, and slower once reading back finds errors. */
final class Pace {
    /** Hitachi's initialisation allows for an oscillator this slow, and so does repair. */
    private static final double CAUTIOUS_KHZ = 100;
    /** The datasheets' fastest is 350 kHz. A higher figure means a Return Home that beats their maximum time. */
    private static final double FASTEST_KHZ = 360;
    /** Allows for the oscillator slowing by this much between measurements. */
    private static final double MARGIN = 1.03;

    private final PanelSpec spec;
    private double measuredKhz;
    /** The highest frequency that deadlines may assume; infinite until the pace has been slowed. */
    private double ceilingKhz = Double.POSITIVE_INFINITY;

    Pace(PanelSpec spec) {
        this.spec = spec;
    }

    /** The slowest chip that there could be. */
    double cautiousKhz() {
        return Math.min(CAUTIOUS_KHZ, spec.oscillatorKhz());
    }

    void measured(double khz) {
        measuredKhz = khz <= FASTEST_KHZ ? khz : 0;
    }

    /** 0 if there is no plausible measurement. */
    double measuredKhz() {
        return measuredKhz;
    }

    /** The configured timing; fixed after a slow-down; the busy flag while there is no measurement. */
    Timing timing() {
        if (Double.isFinite(ceilingKhz)) {
            return Timing.FIXED;
        }
        return spec.timing() == Timing.MEASURED && measuredKhz == 0 ? Timing.BUSY_FLAG : spec.timing();
    }

    /** The oscillator that deadlines are set for. Fixed timing also gives way to a chip measured to be slower. */
    double khz() {
        double measured = measuredKhz == 0 ? Double.POSITIVE_INFINITY : measuredKhz / MARGIN;
        return timing() == Timing.MEASURED ? measured : Math.min(measured, Math.min(spec.oscillatorKhz(), ceilingKhz));
    }

    /** Steps down to the configured oscillator, and from there to the cautious one. False if there is no step left. */
    boolean slowDown() {
        double before = khz();
        if (before <= cautiousKhz() && timing() == Timing.FIXED) {
            return false;
        }
        ceilingKhz = before > spec.oscillatorKhz() ? spec.oscillatorKhz() : cautiousKhz();
        return true;
    }
}
