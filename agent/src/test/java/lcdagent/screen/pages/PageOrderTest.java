package lcdagent.screen.pages;

import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

class PageOrderTest {
    private static final String PAGES = "size: 16x2\npages: {zebra: Z, mouse: {text: M, duration: 1}, ant: A}\n";

    @Test
    void pagesGoByNameForFiveSecondsUnlessTheDisplaySaysOtherwise() {
        Stage.of(PAGES)
                .shows("A")
                .pass(4.9)
                .shows("A")
                .pass(0.1)
                .shows("M")
                .pass(1)
                .shows("Z");
    }

    @Test
    void inTheFilesOrderPublishedPagesComeLast() {
        Stage stage = Stage.of(PAGES + "page_order: file\npage_duration: 2s").send("page/bee", "{'text': 'B'}");
        stage.shows("Z").pass(2).shows("M").pass(1).shows("A").pass(2).shows("B");
        stage.send("command", "next").shows("Z").send("command", "previous").shows("B");
    }
}
