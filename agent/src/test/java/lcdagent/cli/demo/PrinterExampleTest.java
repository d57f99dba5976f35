package lcdagent.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

class PrinterExampleTest {
    @Test
    void itsPageCoversTheTourUntilThePrinterIsIdle() {
        Stage stage = Stage.of("size: 20x4\n" + PrinterExample.keys().indent(-4))
                .send("page/tour", "{'text': 'Tour', 'priority': -1}")
                .shows("Tour");
        PrinterExample.reports().forEach(report -> stage.publish(report.topic(), report.payload()));
        assertThat(stage.rows()).contains("Nozzle 220°  Bed 60°");
        stage.publish(PrinterExample.IDLE.topic(), PrinterExample.IDLE.payload())
                .shows("Tour");
    }
}
