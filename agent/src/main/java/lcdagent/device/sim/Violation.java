package lcdagent.device.sim;

/** A breach of the datasheets. */
public enum Violation {
    WRITE_WHILE_BUSY,
    READ_WHILE_BUSY,
    TOO_SOON_AFTER_BUSY,
    POLLED_TOO_EARLY,
    ADDRESS_SETUP,
    ADDRESS_HOLD,
    PULSE_WIDTH,
    CYCLE_TIME,
    DATA_SETUP,
    DATA_HOLD,
    READ_TOO_EARLY,
    BUS_CONTENTION,
    DATA_NOT_DRIVEN,
    BAD_ADDRESS
}
