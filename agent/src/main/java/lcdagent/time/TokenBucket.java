package lcdagent.time;

import java.time.Duration;

/**
 * Limits a rate, and allows a burst after a quiet time. The bucket holds tokens, gains them at a steady rate, and starts
 * full. Times are in nanoseconds.
 */
public final class TokenBucket {
    private final long capacity;
    private final long nanosPerToken;
    private long fullAt;

    public TokenBucket(long capacity, Duration perToken) {
        this.capacity = capacity;
        nanosPerToken = perToken.toNanos();
    }

    /** Returns the earliest time at which the token bucket holds at least this many tokens. */
    public long holds(long tokens) {
        return fullAt - (capacity - tokens) * nanosPerToken;
    }

    /**
     * Takes tokens from the bucket, even more than it holds. The bucket is then in debt until it has gained them back.
     */
    public void take(long tokens, Now now) {
        fullAt = Math.max(fullAt, now.nanos()) + tokens * nanosPerToken;
    }
}
