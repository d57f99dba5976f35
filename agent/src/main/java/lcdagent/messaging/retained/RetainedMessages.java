package lcdagent.messaging.retained;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import lcdagent.protocol.Command;
import lcdagent.protocol.Topics;

/**
 * Tells a retained message that is news from a replay of one already applied.
 *
 * <p>A subscriber is not told whether a live message was retained, so for each topic this keeps every applied payload
 * that the broker may hold. Keeping them for ever would lose the last of ON, OFF, and ON again while the agent is away.
 * So the {@link RetainedProbe} asks which one the broker does hold, and the rest are forgotten.
 */
public final class RetainedMessages {
    private static final int MOST_TOPICS = 2048;

    /** Enough for a session's backlog, which precedes the replay. Beyond this total, each topic keeps a few. */
    private static final int MOST_DIGESTS = 4096;

    private static final int FEW = 16;
    private static final int MOST_SAVED = 256;

    /** By topic, the digests that may be retained, oldest first, each with the time that it last came. */
    private final LinkedHashMap<String, Map<Long, Long>> topics = new LinkedHashMap<>();

    /** The topics with live messages since the last question, and whether any of their digests had to be dropped. */
    private final Map<String, Boolean> unasked = new HashMap<>();

    private final ReplayOrder order = new ReplayOrder();
    private int digests;

    record Question(Map<String, Boolean> topics, long time) {}

    public RetainedMessages(Map<String, List<Long>> saved) {
        saved.forEach((topic, list) -> list.forEach(digest -> remember(topic, digest, Long.MIN_VALUE)));
    }

    /**
     * Calls {@code apply}, unless the message is a replay or a retained event, and returns whether the call was made.
     * If {@code apply} throws, the message still counts as new next time.
     */
    public synchronized boolean offer(Delivery delivery, Command command, Consumer<List<Command>> apply) {
        String topic = delivery.topic();
        if (!delivery.retained()) {
            apply.accept(List.of(command));
            if (isState(command) || command instanceof Command.Toggle || command == Command.Action.CLEAR) {
                order.live(topic, command);
            }
            if (isState(command)) {
                unasked.merge(topic, remember(topic, delivery.digest(), delivery.arrival()), Boolean::logicalOr);
            } else if (command instanceof Command.Toggle) {
                unasked.putIfAbsent(topic, false); // It may have replaced the ON or OFF that the broker held.
            }
            return true;
        }
        if (!isState(command)) {
            forget(topic, Long.MAX_VALUE);
            return false;
        }
        boolean news = !topics.getOrDefault(topic, Map.of()).containsKey(delivery.digest());
        if (news && delivery.kind() == Delivery.Kind.LATE_REPLAY) {
            news = order.applyLate(command, delivery.source(), apply);
        } else if (news) {
            order.apply(command, delivery.source(), apply);
        }
        forget(topic, Long.MAX_VALUE);
        remember(topic, delivery.digest(), delivery.arrival());
        return news;
    }

    /** Whether a command describes a state, as opposed to an event, which is ignored when retained. */
    private static boolean isState(Command command) {
        return !(command instanceof Command.Notify
                || command instanceof Command.Action
                || command instanceof Command.Toggle
                || command instanceof Command.PressButton);
    }

    /** The set topics of a display or a group that hold a state, and have no name or position of the user's choice. */
    public static List<String> usualTopics(Topics topics) {
        return Stream.of(
                        "text",
                        "frame",
                        "page/" + Command.MAIN,
                        "line/1",
                        "line/2",
                        "line/3",
                        "line/4",
                        "backlight",
                        "power",
                        "brightness",
                        "backlight_color")
                .map(topics::set)
                .toList();
    }

    /** Before the first message of each session. */
    public synchronized void newSession() {
        order.newSession();
    }

    /** For the state file. */
    public synchronized Map<String, List<Long>> snapshot() {
        Map<String, List<Long>> saved = new LinkedHashMap<>();
        topics.forEach((topic, known) -> {
            List<Long> list = new ArrayList<>(known.keySet());
            list.subList(1, Math.max(1, list.size() - MOST_SAVED)).clear();
            saved.put(topic, list);
        });
        return saved;
    }

    synchronized List<String> knownTopics() {
        return List.copyOf(topics.keySet());
    }

    /** Takes back a question that could not be asked. */
    synchronized void postpone(Question question) {
        question.topics().forEach((topic, dropped) -> unasked.merge(topic, dropped, Boolean::logicalOr));
    }

    /** Notes a retained message that a live one replaced before it could be applied. */
    synchronized void overtaken(String topic, long digest, long now) {
        remember(topic, digest, now);
    }

    synchronized boolean hasQuestion() {
        return !unasked.isEmpty();
    }

    synchronized Question question(long now) {
        Question question = new Question(Map.copyOf(unasked), now);
        unasked.clear();
        return question;
    }

    /** Takes the digest of what each topic retains. A payload that was never applied still counts as new. */
    synchronized void answer(Question question, Map<String, Long> retained) {
        question.topics().forEach((topic, dropped) -> {
            Long digest = retained.get(topic);
            boolean applied = dropped || topics.getOrDefault(topic, Map.of()).containsKey(digest == null ? 0 : digest);
            forget(topic, question.time());
            if (digest != null && applied) {
                remember(topic, digest, question.time());
            }
        });
    }

    /** Returns whether another digest had to make room. */
    private boolean remember(String topic, long digest, long time) {
        Map<Long, Long> known = requireNonNullElse(topics.get(topic), new LinkedHashMap<>());
        topics.putLast(topic, known);
        digests += known.put(digest, time) == null ? 1 : 0;
        if (topics.size() > MOST_TOPICS) {
            unasked.remove(topics.firstEntry().getKey());
            forget(topics.firstEntry().getKey(), Long.MAX_VALUE);
        }
        if (digests <= MOST_DIGESTS || known.size() <= FEW) {
            return false;
        }
        // The oldest digest stays, as the likeliest to be a retained default that live messages covered.
        known.remove(known.keySet().stream().skip(1).findFirst().orElseThrow());
        digests--;
        return true;
    }

    private void forget(String topic, long before) {
        topics.computeIfPresent(topic, (_, known) -> {
            digests -= known.size();
            known.values().removeIf(time -> time < before);
            digests += known.size();
            return known.isEmpty() ? null : known;
        });
    }
}
