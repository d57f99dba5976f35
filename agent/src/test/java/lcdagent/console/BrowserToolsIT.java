package lcdagent.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import lcdagent.picture.Color;
import lcdagent.testing.Eventually;
import lcdagent.testing.Running;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

    /** One cell of the first canvas, a row of dots at a time. */
    private static void awaitDots(int column, List<Integer> rows) {
        awaitScript(
                """
                [0, 1, 2, 3, 4, 5, 6, 7].map(y => [0, 1, 2, 3, 4].reduce((bits, x) => {
                  const [r, g, b] = document.querySelector('main canvas').getContext('2d').getImageData((3 + 6 * %d + x) * 6 + 2, (3 + y) * 6 + 2, 1, 1).data;
                  return 2 * bits + ((r << 16 | g << 8 | b) === %d);
                }, 0))""".formatted(column, Color.BLUE.dot(true)),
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
            awaitDots(0, List.of(31, 4, 4, 4, 4, 4, 4, 0));
            awaitDots(1, running.module("d").glyph(0, 0));
            awaitScript("document.querySelector('main dd').textContent.endsWith('%')", true);
            awaitScript(
                    "performance.getEntriesByType('resource').every(entry => entry.name.startsWith(location.origin))",
                    true);
        }
        awaitScript("document.getElementById('problem').hidden", false);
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
