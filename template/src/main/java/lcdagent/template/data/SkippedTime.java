package lcdagent.template.data;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalUnit;

/**
 * Holds a time on the wall clock that its zone skips when summer time starts. Python keeps such a time as it was
 * written, where a ZonedDateTime would move it an hour on.
 */
record SkippedTime(LocalDateTime wall, ZoneId zone) implements Temporal {
    @Override
    public boolean isSupported(TemporalField field) {
        return wall.isSupported(field);
    }

    @Override
    public boolean isSupported(TemporalUnit unit) {
        return wall.isSupported(unit);
    }

    @Override
    public long getLong(TemporalField field) {
        return wall.getLong(field);
    }

    @Override
    public Temporal with(TemporalField field, long value) {
        return Times.at(wall.with(field, value), zone);
    }

    @Override
    public Temporal plus(long amount, TemporalUnit unit) {
        return Times.at(wall.plus(amount, unit), zone);
    }

    @Override
    public long until(Temporal end, TemporalUnit unit) {
        return wall.until(Times.wall(end), unit);
    }
}
