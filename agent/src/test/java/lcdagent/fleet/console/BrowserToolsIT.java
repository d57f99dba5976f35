package lcdagent.fleet.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import lcdagent.screen.picture.Color;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.Relay;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page in a real Chromium. */
class BrowserToolsIT {
    private static ChromeDriver browser;

    @TempDir
    Path folder;

    private static File onPath(String... names) {
        return Arrays.stream(names)
                .flatMap(name ->
                        Arrays.stream(System.getenv("PATH").split(":", -1)).map(place -> new File(place, name)))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError("Install " + names[0] + ", or leave out -Ptools."));
    }

    @BeforeAll
    static void open() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    @AfterAll
    static void quit() {
        browser.quit();
    }

    private static void visit(Site site, int width) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", width < 500));
        browser.get(site.url());
    }

    private static void awaitScript(String expression, Object expected) {
        Eventually.holds(
                () -> assertThat(browser.executeScript("return " + expression)).isEqualTo(expected));
    }

    private static void awaitCards(String... ids) {
        awaitScript(
                "[...document.querySelectorAll('main article:not([hidden])')].map(card => card.dataset.id)",
                List.of(ids));
    }

    /** A cell in the first row of the first canvas, as rows of the dots that have this colour. */
    private static void awaitDots(int columns, int column, int color, List<Integer> rows) {
        awaitScript(
                """
                Array.from({length: %d}, (_, y) => [0, 1, 2, 3, 4].reduce((bits, x) => {
                  const canvas = document.querySelector('main canvas');
                  const pitch = canvas.width / (6 * %d + 5);
                  const [r, g, b] = canvas.getContext('2d').getImageData((3 + 6 * %d + x) * pitch, (3 + y) * pitch, 1, 1).data;
                  return 2 * bits + ((r << 16 | g << 8 | b) === %d);
                }, 0))""".formatted(rows.size(), columns, column, color),
                rows.stream().map(Integer::longValue).toList());
    }

    @Test
    void textFromTheBoxReachesTheGlassAndComesBackDotForDot() throws Exception {
        try (Site site = new Site("secret");
                Running running = Running.one(folder, "url: " + site.broker.url(), "d", "color: blue")) {
            visit(site, 1200);
            awaitCards("d");
            browser.findElement(By.id("text")).sendKeys("T€", Keys.ENTER);
            awaitScript("document.getElementById('outcome').textContent.startsWith('The token is missing')", true);
            browser.findElement(By.id("token")).sendKeys("secret", Keys.ENTER);
            awaitScript("document.getElementById('outcome').textContent", "Accepted by d.");
            assertThat(running.glass("d")).containsExactly("T\0", "");
            awaitDots(16, 0, Color.BLUE.dot(true), List.of(31, 4, 4, 4, 4, 4, 4, 0));
            awaitDots(16, 1, Color.BLUE.dot(true), running.module("d").glyph(0, 0));
            awaitScript("document.querySelector('main dd').textContent.endsWith('%')", true);
            awaitScript(
                    "performance.getEntriesByType('resource').every(entry => entry.name.startsWith(location.origin))",
                    true);
        }
        awaitScript("document.getElementById('problem').hidden", false);
    }

    @Test
    void theTallFontCursorsBacklightAndPowerAreDrawnAsOnTheGlass() throws Exception {
        List<Integer> blank = Collections.nCopies(11, 0);
        int lit = Color.GREEN.dot(true);
        try (Site site = new Site(null);
                Running running = new Running(
                        folder,
                        "mqtt: {url: '%s'}\ndisplays: [{id: d, size: 8x1, font: 5x11, simulated: true}]"
                                .formatted(site.broker.url()))) {
            visit(site, 1200);
            awaitScript("document.getElementById('summary').textContent", "1 ok");
            site.peer.send("lcd/d/set/frame", "{'text': '€♥', 'cursor': {'line': 1, 'column': 3}}");
            running.awaitGlass("d", "\0\2");
            List<Integer> second = running.module("d").glyph(0, 2);
            awaitDots(8, 1, lit, second);
            awaitDots(8, 2, lit, List.of(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 31));
            awaitScript("document.querySelector('main canvas').ariaLabel.trim()", "€♥");

            site.peer.send("lcd/d/set/frame", "{'text': '€♥', 'cursor': {'line': 1, 'column': 3, 'style': 'blink'}}");
            awaitDots(8, 2, lit, Collections.nCopies(11, 31));
            awaitDots(8, 2, lit, blank);

            site.peer.send("lcd/d/set/backlight", "OFF");
            awaitDots(8, 1, Color.GREEN.dot(false), second);
            site.peer.send("lcd/d/set/power", "OFF");
            awaitDots(8, 1, Color.GREEN.ghost(false), Collections.nCopies(11, 31));
            awaitScript("document.querySelector('main canvas').ariaLabel", "Switched off");
        }
    }

    @Test
    void theBoxSendsNotificationsAndExplainsSilence() throws Exception {
        try (Site site = new Site(null);
                Running _ = Running.one(folder, "url: " + site.broker.url(), "d", "");
                Peer heard = new Peer(site.broker.access(), "lcd/d/result")) {
            visit(site, 360);
            awaitScript("document.getElementById('summary').textContent", "1 ok");
            browser.findElement(By.id("notify")).click();
            browser.findElement(By.id("text")).sendKeys("{not JSON", Keys.ENTER);
            awaitScript("document.getElementById('outcome').textContent", "Accepted by d.");
            heard.awaitLast("lcd/d/result", "set/notify", "true");
            browser.findElement(By.id("target")).sendKeys("x", Keys.ENTER);
            awaitScript("document.getElementById('outcome').textContent.startsWith('No display answered')", true);
        }
    }

    private static void awaitText(String selector, String... parts) {
        Eventually.holds(
                () -> assertThat(browser.findElement(By.cssSelector(selector)).getText())
                        .contains(parts));
    }

    private static void click(String selector) {
        browser.findElement(By.cssSelector(selector)).click();
    }

    @Test
    void theDemosConsoleHasNothingRed() throws Exception {
        int http = TestBroker.freePort();
        try (Launched demo = new Launched("demo", "--port", "" + TestBroker.freePort(), "--http", "" + http)) {
            demo.awaitOutput("Publish anything");
            browser.get("http://127.0.0.1:" + http + "/#demo");
            awaitText("#summary", "1 ok");
            awaitText("#values", "brightness", "nozzle");
            awaitScript(
                    "[...document.querySelectorAll('.refused, #problem')].filter(it => it.checkVisibility()).length",
                    0L);
            assertThat(demo.output()).doesNotContain("WARN", "ERROR");
        }
    }

    @Test
    void aFailingSourceIsNamedOnItsCardAndAPhoneKeepsItsNameWhole() throws Exception {
        String values = "values: {water_tank_temperature: {file: none}, vpn: {command: echo up}, door: door}";
        try (Site site = new Site("secret");
                Running running = Running.one(folder, "url: " + site.broker.url(), "d", values)) {
            visit(site, 360);
            awaitScript("document.querySelector('main .unread')?.textContent", "Cannot read water_tank_temperature");
            awaitScript("document.querySelector('main .cause').textContent.includes('does not exist')", true);
            awaitScript("document.querySelector('main dl > :last-child').textContent", "Failing1");
            awaitText("#summary", "1 ok · 1 with failing readings");
            browser.findElement(By.id("filter")).sendKeys("failing");
            awaitCards("d");
            click("main a.id");
            awaitText("#values .refused", "does not exist");
            awaitScript("new Set([...document.querySelectorAll('#values b')].map(it => it.offsetHeight)).size", 1L);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1200, 360})
    void aDisplaysViewExplainsItAndControlsItWithTheToken(int width) throws Exception {
        String markup = "<img src=x>";
        try (Site site = new Site("secret");
                Running running = Running.one(
                        folder,
                        "url: " + site.broker.url(),
                        "d",
                        "values: {temp: {topic: room, field: t}}, pages: {main: {text: Configured}}")) {
            visit(site, width);
            awaitText("#summary", "1 ok");
            click("main a.id");
            site.peer.send("lcd/d/set/page/" + markup, "{'text': 'Alarm', 'priority': 5}");
            site.peer.send("lcd/d/set/" + markup, "x");
            site.peer.send("room", "{\"humidity\": 40}");
            awaitText("#pages", "main", "hidden by a higher priority");
            awaitText("#pages [aria-current=true]", markup, "published · priority 5");
            awaitText("#values .noted", "Waiting", "humidity");
            awaitText("#values", "temp");
            awaitText("#refusals", "lcd/d/set/" + markup, "there is no topic");
            awaitScript(
                    "[document.images.length, document.documentElement.scrollWidth <= " + width + "]",
                    List.of(0L, true));
            click("#topics button");
            awaitScript("getSelection().toString().trim()", "lcd/d/set/text");

            click("[data-control=backlight][value=OFF]");
            awaitText("#control-outcome", "The token is missing");
            browser.findElement(By.id("token")).sendKeys("secret");
            click("[data-control=backlight][value=OFF]");
            awaitScript("document.querySelector('[data-control=backlight][value=OFF]').ariaPressed", "true");

            browser.findElement(By.id("text")).sendKeys(Keys.ENTER);
            awaitText("#outcome", "Type some text first");
            click("[data-control=delete_page]");
            browser.switchTo().alert().accept();
            running.awaitGlass("d", "Configured", "");
            browser.findElement(By.id("text")).sendKeys("Hi", Keys.ENTER);
            awaitText("#outcome", "covers the configured page");
            click("#back");
            awaitText("main .refusal", "there is no topic");
        }
    }

    @Test
    void dimmingAndKeysAreOfferedOnlyWhereTheStatusHasThem() throws Exception {
        try (Site site = new Site(null);
                Peer heard = new Peer(site.broker.access(), "lcd/d/set/#")) {
            site.pose("d", "ok", "x");
            visit(site, 1200);
            browser.get(site.url() + "#d");
            awaitText("#controls", "Backlight");
            assertThat(browser.findElement(By.id("controls")).getText()).doesNotContain("Brightness", "Colour", "Keys");
            site.peer.retain(
                    "lcd/d/status",
                    "{'state': 'ok', 'brightness': 40, 'backlight_color': '#ff0000', 'buttons': ['lamp']}");
            awaitText("#controls", "40%", "Colour", "lamp");
            browser.findElement(By.id("brightness")).sendKeys(Keys.END);
            heard.awaitLast("lcd/d/set/brightness", "100");
            browser.executeScript(
                    "Object.assign(document.getElementById('backlight_color'), {value: '#00ff00'}).dispatchEvent(new Event('change'))");
            heard.awaitLast("lcd/d/set/backlight_color", "#00ff00");
            click("#gesture option:nth-child(2)");
            click("#keys button");
            heard.awaitLast("lcd/d/set/button", "lamp hold");
        }
    }

    /** Holds back each request's answer, until {@code answer[n]} is called with it. */
    private static void holdAnswers() {
        browser.executeScript("""
                window.asked = [];
                window.answer = [];
                window.fetch = (route, {body}) => new Promise((resolve) => {
                  asked.push(JSON.parse(body).value);
                  answer.push((result) => resolve({json: () => result}));
                });""");
    }

    @Test
    void lateAnswersAndReportsDoNotUndoWhatTheUserDidSince() throws Exception {
        try (Site site = new Site(null)) {
            site.pose("d", "ok", "x");
            site.pose("e", "ok", "x");
            site.peer.retain("lcd/d/status", "{'state': 'ok', 'brightness': 40}");
            visit(site, 1200);
            browser.get(site.url() + "#d");
            awaitText("#percent", "40%");
            holdAnswers();
            browser.findElement(By.id("brightness")).sendKeys(Keys.RIGHT, Keys.RIGHT, Keys.RIGHT);
            site.peer.retain("lcd/d/status", "{'state': 'degraded', 'brightness': 41}");
            awaitText("#view-card .state", "degraded");
            awaitScript("[asked, document.getElementById('brightness').value]", List.of(List.of("41"), "43"));
            browser.executeScript("answer[0]({ok: true})");
            awaitScript("asked", List.of("41", "43"));
            browser.executeScript("answer[1]({ok: false, error: 'no'})");
            awaitText("#percent", "41%");

            click("[data-control=power][value=OFF]");
            browser.get(site.url() + "#e");
            awaitText("#view-card .id", "e");
            browser.executeScript("answer[2]({ok: false, error: 'about d'})");
            awaitScript("document.getElementById('control-outcome').textContent", "");
        }
    }

    @Test
    void theKeyboardKeepsItsPlace() throws Exception {
        String status = "{'state': 'fault', 'pages': [%s{'name': 'p', 'source': 'published'}]}";
        try (Site site = new Site(null)) {
            site.pose("a", "ok", "x");
            site.pose("z", "ok", "x");
            visit(site, 1200);
            awaitText("#summary", "2 ok");
            browser.executeScript("document.querySelector('[data-id=z] a').focus()");
            site.peer.retain("lcd/z/status", status.formatted(""));
            awaitCards("z", "a");
            awaitScript("document.activeElement.hash", "#z");

            browser.switchTo().activeElement().sendKeys(Keys.ENTER);
            awaitText("#pages", "Delete");
            browser.executeScript("document.querySelector('#pages button').focus()");
            site.peer.retain("lcd/z/status", status.formatted("{'name': 'new', 'source': 'published'}, "));
            awaitText("#pages", "new");
            awaitScript("document.activeElement.value", "p");

            browser.findElement(By.id("back")).sendKeys(Keys.ENTER);
            awaitScript("document.activeElement.hash", "#z");
        }
    }

    @Test
    void aTabThatOpensInTheBackgroundConnectsOnlyWhenItIsShown() throws Exception {
        Map<String, Object> script =
                browser.executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", """
                        Object.defineProperty(document, 'hidden', {value: true, writable: true});
                        window.fetches = 0;
                        window.fetch = ((real) => (...args) => (fetches++, real(...args)))(fetch);"""));
        try (Site site = new Site(null)) {
            site.pose("d", "ok", "x");
            visit(site, 1200);
            awaitScript("fetches", 0L);
            browser.executeScript("document.hidden = false; document.dispatchEvent(new Event('visibilitychange'))");
            awaitCards("d");
        } finally {
            browser.executeCdpCommand("Page.removeScriptToEvaluateOnNewDocument", script);
        }
    }

    @Test
    void thePageSaysWhatCannotBeReachedAndCatchesUp() throws Exception {
        try (Site site = new Site(null);
                Relay relay = new Relay(site.port())) {
            site.pose("goes", "ok", "x");
            site.pose("stays", "ok", "x");
            browser.get(relay.url().replace("mqtt:", "http:"));
            awaitCards("goes", "stays");
            relay.set(Relay.Mode.SILENT);
            awaitScript("document.getElementById('problem').innerText.startsWith('The console cannot')", true);
            for (String kind : List.of("availability", "status", "screen")) {
                site.peer.retain("lcd/goes/" + kind, "");
            }
            site.pose("comes", "ok", "x");
            relay.set(Relay.Mode.WORKING);
            awaitCards("comes", "stays");
            awaitScript("document.getElementById('problem').hidden", true);

            browser.get(relay.url().replace("mqtt:", "http:") + "#goes");
            awaitText("#view-missing", "There is no display goes");
            site.broker.close();
            awaitScript("document.getElementById('problem').textContent.includes(':" + site.broker.port() + "')", true);
            awaitScript("document.getElementById('view-missing').checkVisibility()", false);
        }
    }

    @Test
    void faultsComeFirstTheFilterNarrowsAndMarkupStaysText() throws Exception {
        String markup = "<img src=x onerror=document.title=1>";
        try (Site site = new Site(null)) {
            site.pose("a", "ok", "fine");
            site.pose("__proto__", "degraded", markup);
            site.pose("z", "ok", "unplugged");
            visit(site, 360);
            awaitCards("__proto__", "a", "z");
            site.pose("z", "fault", "unplugged");
            awaitCards("z", "__proto__", "a");
            awaitScript("document.querySelector('[data-state=degraded] .detail').textContent", markup);
            awaitScript(
                    "[document.images.length, document.title, document.documentElement.scrollWidth]",
                    List.of(0L, "lcd-agent console", 360L));
            browser.findElement(By.id("filter")).sendKeys("FINE");
            awaitCards("a");
        }
    }

    @Test
    void ofAThousandDisplaysOnlyThoseInViewArePainted() throws Exception {
        try (Site site = new Site(null)) {
            for (int i = 1; i <= 1000; i++) {
                site.pose("d" + i, "ok", "number " + i);
            }
            visit(site, 1200);
            awaitScript("document.getElementById('summary').textContent", "1000 ok");
            awaitScript(
                    "(scrollTo(0, document.body.scrollHeight), document.querySelector('[data-id=d1000] canvas').width > 0)",
                    true);
            awaitScript(
                    "[...document.querySelectorAll('main canvas')].filter(canvas => canvas.width > 0).length < 60",
                    true);
        }
    }
}
