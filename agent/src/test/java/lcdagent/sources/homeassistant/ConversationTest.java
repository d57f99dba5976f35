package lcdagent.sources.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import lcdagent.net.Secret;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.readings.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The protocol and its timing, on a fake clock. JSON is written with single quotes. */
class ConversationTest {
    private static final long SECOND = 1_000_000_000;
    private static final HomeAssistantSpec SPEC = spec("s3cret");
    private static final Source.OfEntity LAMP = new Source.Entity("light.desk", null);
    private static final Source.OfEntity BRIGHTNESS = new Source.Entity("light.desk", "brightness");
    private static final Request.Call TOGGLE =
            new Request.Call("light.toggle", List.of("light.desk"), new JsonObject());
    private static final Source.OfEntity FAN = new Source.Entity("switch.fan", null);
    private static final String UNSENDABLE =
            "Home Assistant cannot send switch.fan (Invalid JSON in response); its own log names the cause.";
    private static final String CLOSED =
            "Home Assistant at http://home:8123 closed the connection; it may be restarting.";

    private final List<String> sent = new ArrayList<>();
    private final List<Long> opened = new ArrayList<>();
    private final List<String> heard = new ArrayList<>();
    private final List<String> outcomes = new ArrayList<>();
    private Outage outage = Outage.NONE;
    private Set<Source.OfEntity> canGoStale = Set.of();
    private int arrivals;
    private boolean isOpen;
    private long now;
    private long due;

    private final Conversation conversation = new Conversation(
            SPEC,
            new Conversation.Wire() {
                @Override
                public void open(HomeAssistantSpec spec) {
                    opened.add(now);
                    isOpen = true;
                }

                @Override
                public void send(String text) {
                    sent.add(text.replace('"', '\''));
                }

                @Override
                public void close() {
                    isOpen = false;
                }
            },
            new Source.Listener() {
                @Override
                public void received(Source source, byte[] payload, Origin origin) {
                    heard.add(new String(payload, UTF_8).replace('"', '\'')
                            + switch (origin) {
                                case LIVE -> "";
                                case REPLAY -> " again";
                                case EXTRA_POLL -> " still";
                            });
                }

                @Override
                public void failed(Source source, String reason) {
                    heard.add(reason);
                }

                @Override
                public void outage(Outage next) {
                    outage = next;
                }
            },
            new Random(1));

    private static HomeAssistantSpec spec(String token) {
        return new HomeAssistantSpec(Address.parse("http://home:8123"), new Secret(token), null);
    }

    private void configure(HomeAssistantSpec spec, Source.OfEntity... sources) {
        conversation.configure(spec, new Entities.Selection(Set.of(sources), canGoStale, Set.of()), now);
        due = conversation.step(now);
    }

    /** Steps only when the conversation asks for it. */
    private void pass(double seconds) {
        long end = now + (long) (seconds * SECOND);
        while (due <= end) {
            now = due;
            due = conversation.step(now);
        }
        now = end;
    }

    private void receive(String json) {
        conversation.received(JsonParser.parseString(json).toString(), now);
        due = conversation.step(now);
    }

    private void event(int id, String event) {
        receive("{id: %d, type: event, event: %s}".formatted(id, event));
    }

    private void invalidJson(int id) {
        receive("{id: %d, type: result, success: false, error: {code: unknown_error, message: '%s'}}"
                .formatted(id, "Invalid JSON in response"));
    }

    private void logIn() {
        receive("{type: auth_required}");
        receive("{type: auth_ok}");
    }

    private void hangUp() {
        conversation.disconnected(ConnectionFailures.CLOSED, now);
        due = conversation.step(now);
    }

    private void call() {
        conversation.call(
                TOGGLE, () -> arrivals++, failure -> outcomes.add(failure == null ? "" : failure.sentence()), now);
        due = conversation.step(now);
    }

    /** The lamp is on, by subscription 1. */
    private void connect(Source.OfEntity source) {
        configure(SPEC, source);
        logIn();
        event(1, "{a: {light.desk: {s: on, a: {brightness: 80, mode: warm}, lc: 100.5}}}");
        sent.clear();
        heard.clear();
    }

    @Test
    void logsInAndAsksOnlyForTheEntitiesInUse() {
        configure(SPEC, LAMP, BRIGHTNESS, new Source.StateObject("sensor.outside"));
        logIn();
        assertThat(sent)
                .containsExactly(
                        "{'type':'auth','access_token':'s3cret'}",
                        "{'type':'config/entity_registry/get_entries','entity_ids':['sensor.outside'],'id':1}",
                        "{'type':'subscribe_entities','entity_ids':['light.desk','sensor.outside'],'id':2}");
    }

    @Test
    void neverSubscribesToAnEmptyListWhichWouldMeanEverything() {
        connect(LAMP);
        configure(SPEC);
        assertThat(sent).containsExactly("{'type':'unsubscribe_events','subscription':1,'id':2}");
    }

    @Test
    void appliesEachKindOfDifference() {
        connect(new Source.StateObject("light.desk"));
        event(1, "{c: {light.desk: {'+': {a: {brightness: 5}, lu: 101}, '-': {a: [mode]}}}}");
        event(1, "{c: {light.desk: {'+': {s: off, lc: 102}}}}");
        assertThat(heard)
                .containsExactly(
                        "{'state':'on','attributes':{'brightness':5},'last_changed':100.5,'last_updated':101.0,'precision':null}",
                        "{'state':'off','attributes':{'brightness':5},'last_changed':102.0,'last_updated':102.0,'precision':null}");
    }

    @Test
    void aSourceHearsOnlyOfItsOwnPart() {
        connect(BRIGHTNESS);
        event(1, "{c: {light.desk: {'+': {a: {mode: cold}, lu: 101}}}}");
        event(1, "{c: {light.desk: {'+': {a: {brightness: 5}, lu: 102}}}}");
        event(1, "{c: {light.desk: {'+': {s: off, lc: 103}, '-': {a: [brightness]}}}}");
        assertThat(heard)
                .containsExactly("5", "null", "light.desk has no attribute \"brightness\" just now; it has mode.");
    }

    @Test
    void aSourceThatCanGoStaleHearsOfEachUpdateButNotOfAnOldStateAgain() {
        canGoStale = Set.of(LAMP);
        connect(LAMP);
        event(1, "{c: {light.desk: {'+': {a: {mode: cold}, lu: 101}}}}");
        event(1, "{c: {light.desk: {'+': {lc: 102}}}}");
        configure(SPEC, LAMP);
        event(3, "{a: {light.desk: {s: on, a: {}, lc: 102}}}");
        assertThat(heard).containsExactly("on still", "on still");
    }

    @Test
    void anEntityThatGoesIsNamedUntilItReturns() {
        connect(LAMP);
        event(1, "{r: [light.desk]}");
        event(1, "{a: {light.desk: {s: off, a: {}, lc: 200}}}");
        assertThat(heard).hasSize(3).startsWith("unknown").endsWith("off");
        assertThat(heard.get(1)).startsWith("Home Assistant has no entity light.desk;");
    }

    @Test
    void anEntityThatSpoilsTheSubscriptionFailsAloneAndIsAskedForAgain() {
        configure(SPEC, LAMP, FAN);
        logIn();
        invalidJson(1);
        event(3, "{a: {light.desk: {s: on, a: {}, lc: 1}}}");
        invalidJson(4);
        event(3, "{c: {light.desk: {'+': {s: off, lc: 2}}}}");
        assertThat(heard).containsExactly("on", "unavailable", UNSENDABLE, "off");
        assertThat(outage).isEqualTo(Outage.NONE);

        for (int id = 6; id <= 10; id++) {
            pass(10);
            receive("{type: pong, id: " + id + "}");
        }
        pass(10);
        assertThat(sent).contains("{'type':'subscribe_entities','entity_ids':['light.desk','switch.fan'],'id':12}");
        event(12, "{a: {light.desk: {s: off, a: {}, lc: 2}, switch.fan: {s: idle, a: {}, lc: 3}}}");
        assertThat(heard).endsWith("off", "idle");
        assertThat(opened).hasSize(1);
    }

    @Test
    void anEntityThatIsLeftOutAfterAnErrorInPlaceOfAChangeIsTheOneAtFault() {
        configure(SPEC, LAMP, FAN);
        logIn();
        event(1, "{a: {light.desk: {s: on, a: {}, lc: 1}, switch.fan: {s: idle, a: {}, lc: 1}}}");
        invalidJson(1);
        event(3, "{a: {light.desk: {s: on, a: {}, lc: 1}}}");
        event(4, "{a: {}}");
        assertThat(heard).containsExactly("on", "idle", "unavailable", UNSENDABLE);
    }

    @Test
    void anEntityThatWasLeftOutButChangesIsNotCalledAbsent() {
        configure(SPEC, FAN);
        logIn();
        event(1, "{a: {}}");
        event(1, "{c: {switch.fan: {'+': {s: off, lc: 2}}}}");
        assertThat(heard.getLast()).startsWith("Home Assistant cannot send switch.fan");
    }

    @Test
    void anAttributeThatNestsDeeplyCostsNoEntity() {
        configure(SPEC, LAMP, FAN);
        logIn();
        String event = """
                {"id": 1, "type": "event", "event": {"a": {
                  "light.desk": {"s": "on", "a": {"deep": %s}, "lc": 1}, "switch.fan": {"s": "idle", "lc": 1}}}}""";
        conversation.received(event.formatted("[".repeat(300) + "]".repeat(300)), now);
        assertThat(heard).containsExactly("on", "idle");
    }

    @Test
    void aServerWithoutTheCommandIsCalledTooOld() {
        configure(SPEC, LAMP);
        logIn();
        receive("{id: 1, type: result, success: false, error: {code: unknown_command, message: Unknown}}");
        assertThat(heard).singleElement().asString().contains("needs version 2022.4");
    }

    @Test
    void theStatusTellsOfALossAtOnceAndTheStatesGoTenSecondsLater() {
        connect(LAMP);
        hangUp();
        pass(9.9);
        assertThat(heard).containsExactly("on again", CLOSED);
        pass(0.1);
        assertThat(heard).endsWith("unavailable", CLOSED);
    }

    @Test
    void anOutageCountsFromTheLossAndHasADetailOnceTheStatesAreGone() {
        connect(LAMP);
        assertThat(outage).isEqualTo(Outage.NONE);
        pass(1);
        hangUp();
        pass(9.9);
        assertThat(outage).isEqualTo(new Outage(SECOND, ""));
        pass(0.1);
        assertThat(outage).isEqualTo(new Outage(SECOND, CLOSED));
        logIn();
        assertThat(outage).isEqualTo(new Outage(SECOND, CLOSED));
        event(1, "{a: {}}");
        assertThat(outage).isEqualTo(Outage.NONE);
    }

    @Test
    void aRefusedTokenIsAnOutageAtOnceAndUntilALoginWorks() {
        configure(SPEC);
        receive("{type: auth_invalid}");
        assertThat(outage.detail()).contains("refused the token");
        outage = Outage.NONE;
        configure(spec("another"));
        assertThat(outage.detail()).contains("refused the token");
        logIn();
        pass(12);
        assertThat(outage).isEqualTo(Outage.NONE);
    }

    @Test
    void aQuickRestartLeavesTheStatesAlone() {
        connect(LAMP);
        hangUp();
        pass(5);
        logIn();
        event(1, "{a: {light.desk: {s: on, a: {}, lc: 300}}}");
        pass(9);
        assertThat(heard).containsExactly("on again", CLOSED, "on again");
    }

    @Test
    void loggingInWithoutGettingStatesDoesNotKeepTheOldOnes() {
        connect(LAMP);
        hangUp();
        pass(5);
        logIn();
        pass(5);
        assertThat(heard).contains("unavailable");
    }

    @Test
    void aQuietHouseStaysConnectedWhilePingsAreAnswered() {
        connect(LAMP);
        for (int id = 2; id < 100; id++) {
            pass(10);
            assertThat(sent).last().isEqualTo("{'type':'ping','id':" + id + "}");
            receive("{type: pong, id: " + id + "}");
        }
        assertThat(opened).hasSize(1);
        assertThat(heard).isEmpty();
    }

    @Test
    void aPingThatGoesUnansweredForFifteenSecondsIsALoss() {
        connect(LAMP);
        pass(10 + 14.9);
        assertThat(heard).isEmpty();
        pass(0.1);
        assertThat(isOpen).isFalse();
        assertThat(heard.getLast()).contains("does not answer");
        pass(10);
        assertThat(heard).contains("unavailable");
    }

    @Test
    void aLatePongKeepsTheConnectionAlsoAfterAnActionThatWasAnswered() {
        connect(LAMP);
        pass(10 + 6);
        receive("{type: pong, id: 2}");
        call();
        receive("{type: result, id: 3, success: true}");
        pass(6);
        receive("{type: pong, id: 4}");
        pass(10);
        assertThat(opened).hasSize(1);
        assertThat(heard).isEmpty();
    }

    @Test
    void aLateServerIsTriedLessAndLessOftenButAtLeastEveryTenSeconds() {
        configure(SPEC, LAMP);
        for (int i = 0; i < 6000; i++) {
            if (isOpen) {
                hangUp();
            }
            pass(0.1);
        }
        assertThat(opened.get(1)).isLessThan(SECOND);
        assertThat(opened).hasSizeBetween(60, 125);
        assertThat(heard).containsExactly(CLOSED, "unavailable", CLOSED);
    }

    @Test
    void aServerThatHangsUpAfterEachLoginIsNotHammered() {
        configure(SPEC, LAMP);
        for (int i = 0; i < 600; i++) {
            if (isOpen) {
                logIn();
                hangUp();
            }
            pass(0.1);
        }
        assertThat(opened).hasSizeLessThan(20);
    }

    @Test
    void aRefusedTokenIsNotTriedAgainUntilAReload() {
        configure(SPEC, LAMP);
        receive("{type: auth_required}");
        receive("{type: auth_invalid, message: 'no use: s3cret'}");
        pass(86_400);
        assertThat(opened).hasSize(1);
        assertThat(heard).contains("unavailable").noneMatch(line -> line.contains("s3cret"));
        assertThat(heard.getLast()).contains("refused the token");
        configure(SPEC, LAMP);
        assertThat(opened).hasSize(2);
    }

    @Test
    void aReloadKeepsTheConnectionAndDropsTheOldSubscriptionsEvents() {
        connect(LAMP);
        configure(spec("s3cret"), LAMP, FAN);
        event(1, "{c: {light.desk: {'+': {s: old, lc: 101}}}}");
        event(3, "{a: {light.desk: {s: on, a: {}, lc: 100.5}, switch.fan: {s: off, a: {}, lc: 50}}}");
        assertThat(opened).hasSize(1);
        assertThat(heard).containsExactly("off");
    }

    @Test
    void aReloadWithAnotherTokenConnectsAgain() {
        connect(LAMP);
        configure(spec("another"), LAMP);
        logIn();
        assertThat(sent.getFirst()).contains("another");
        assertThat(opened).hasSize(2);
    }

    @Test
    void anActionEndsWithItsResultHoweverLongItRuns() {
        connect(LAMP);
        call();
        assertThat(sent.getFirst())
                .isEqualTo("{'type':'call_service','domain':'light','service':'toggle',"
                        + "'target':{'entity_id':'light.desk'},'service_data':{},'id':2}");
        receive("{type: pong, id: 3}");
        pass(9);
        assertThat(outcomes).isEmpty();
        receive("{type: result, id: 2, success: true}");
        assertThat(outcomes).containsExactly("");
    }

    @Test
    void anActionHasArrivedAtThePongAndMayStillBeRefused() {
        connect(LAMP);
        call();
        call();
        assertThat(arrivals).isZero();
        receive("{type: pong, id: 3}");
        assertThat(arrivals).isOne();
        receive("{type: pong, id: 5}");
        assertThat(arrivals).isEqualTo(2);
        receive("{type: result, id: 2, success: false, error: {code: x, message: Dry}}");
        assertThat(outcomes).containsExactly("Home Assistant refused light.toggle (Dry).");
    }

    @Test
    void aRefusalIsQuotedWithoutTheTokenOrControlCharacters() {
        connect(LAMP);
        call();
        receive("{type: result, id: 2, success: false, error: {code: x, message: 'Bad s3cret\\u001b'}}");
        assertThat(outcomes).containsExactly("Home Assistant refused light.toggle (Bad (hidden)\\u001B).");
    }

    @Test
    void anActionWithoutAConnectionIsNeverSent() {
        connect(LAMP);
        hangUp();
        call();
        pass(1);
        logIn();
        assertThat(outcomes).containsExactly("light.toggle was not sent, since Home Assistant is not connected.");
        assertThat(sent).noneMatch(message -> message.contains("call_service"));
    }

    @Test
    void anActionOnADeadLinkIsGivenUpWithTheLinkEvenIfAnEarlierEventStillComes() {
        connect(LAMP);
        call();
        event(1, "{c: {light.desk: {'+': {s: off, lc: 101}}}}");
        pass(5);
        assertThat(isOpen).isFalse();
        assertThat(outcomes).singleElement().asString().contains("does not answer");
    }

    @Test
    void anActionThatHasArrivedIsNoFailureIfItRestartsTheServer() {
        connect(LAMP);
        call();
        receive("{type: pong, id: 3}");
        hangUp();
        assertThat(outcomes).containsExactly("");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<html>", "[]", "{}", "{\"type\":\"event\",\"id\":1}", "{\"type\":\"pong\",\"id\":\"x\"}"})
    void aMessageOfAnotherShapeEndsTheConnection(String text) {
        connect(LAMP);
        conversation.received(text, now);
        assertThat(isOpen).isFalse();
        assertThat(heard.getLast()).contains("something other than its WebSocket API");
    }
}
