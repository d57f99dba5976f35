package lcdagent.device.sim;

/** The registers of the light chip that all three makers of I2C modules have used. A new one has just been powered. */
final class Pca9633 {
    private static final int MODE1 = 0;
    private static final int SLEEP = 0x10;
    private static final int PWM0 = 2;
    private static final int LEDOUT = 8;

    private final int[] registers = new int[16];

    Pca9633() {
        registers[MODE1] = SLEEP;
    }

    void write(int register, int value) {
        registers[register & 15] = value;
    }

    /** As 0xRRGGBB. Blue is on output 0, green on 1 and red on 2. */
    int color() {
        int rgb = 0;
        for (int output = 0; output < 3; output++) {
            int mode = registers[LEDOUT] >> (2 * output) & 3;
            int duty = (registers[MODE1] & SLEEP) == 0 ? registers[PWM0 + output] : 0;
            rgb |= (mode == 0 ? 0 : mode == 1 ? 0xFF : duty) << (8 * output);
        }
        return rgb;
    }
}
