package lcdagent.cli.demo;

import java.util.List;
import lcdagent.protocol.Message;

/** A 3D printer that reports over MQTT, whose page the demo's display carries and the tour sets going. */
final class PrinterExample {
    private static final String TOPIC = "device/SERIAL/report";

    /** The report that hides the printer's page again. */
    static final Message IDLE = new Message(TOPIC, "{\"print\": {\"gcode_state\": \"IDLE\"}}");

    private static final String KEYS = """
            values:
              state:   {topic: &report device/SERIAL/report, field: print.gcode_state}
              job:     {topic: *report, field: print.subtask_name}
              percent: {topic: *report, field: print.mc_percent}
              minutes: {topic: *report, field: print.mc_remaining_time}
              nozzle:  {topic: *report, field: print.nozzle_temper, decimals: 0}
              bed:     {topic: *report, field: print.bed_temper, decimals: 0}
              finish:
                topic: *report
                value_template: "{{ (now() + timedelta(minutes=value_json.print.mc_remaining_time)).strftime('%H:%M') }}"
            pages:
              printing:
                when: "{{ state in ['RUNNING', 'PAUSE'] }}"
                lines:
                  - {text: "{job}", right: "{{ 'PAUSED' if state == 'PAUSE' }}"}
                  - {bar: "{percent}", right: " {percent}%"}
                  - {text: "{{ minutes // 60 }}h{{ '%02d' | format(minutes % 60) }} left", right: "ends {finish}"}
                  - {text: "Nozzle {nozzle}°", right: "Bed {bed}°"}
            """;

    /** Each holds only what has changed. */
    private static final String REPORTS = """
            {"print":{"gcode_state":"RUNNING","subtask_name":"Benchy","mc_percent":25,"mc_remaining_time":93,"nozzle_temper":219.8,"bed_temper":60.1}}
            {"print":{"wifi_signal":"-52dBm","command":"push_status"}}
            {"print":{"mc_percent":50,"mc_remaining_time":62}}
            """;

    private PrinterExample() {}

    /** Its values and pages, indented as a display's keys. */
    static String keys() {
        return KEYS.indent(4);
    }

    static List<Message> reports() {
        return REPORTS.lines().map(report -> new Message(TOPIC, report)).toList();
    }
}
