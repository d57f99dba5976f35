groups:
  - name: lcd-agent
    rules:
      - alert: LcdOffline
        expr: lcd_up == 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The display {{ $labels.display }} is offline."}
      # A broker that loses power with the display comes back with its old "online".
      - alert: LcdSilent
        expr: lcd_silent == 1
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The display {{ $labels.display }} seems online but sends no telemetry."}
      - alert: LcdFault
        expr: lcd_state{state="fault"} == 1
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "The panel of {{ $labels.display }} cannot be reached; its status says why."}
      - alert: LcdDegraded
        expr: lcd_state{state="degraded"} == 1
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "The display {{ $labels.display }} needs attention; its status says why."}
      # A source that fails leaves the display's state ok.
      - alert: LcdValuesFailing
        expr: lcd_values_failing > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "The display {{ $labels.display }} has stale or failing readings; its status says which."}
      - alert: LcdNoisy
        expr: increase(lcd_corruptions_total[1h]) > 20
        labels: {severity: warning}
        annotations: {summary: "The panel of {{ $labels.display }} keeps being corrupted; shorten or shield its wires."}
      - alert: LcdMessagesRefused
        expr: increase(lcd_messages_rejected_total[15m]) > 10
        labels: {severity: info}
        annotations: {summary: "The display {{ $labels.display }} keeps refusing messages; its result topic says why."}
      - alert: LcdConsoleBlind
        expr: lcd_console_broker_up == 0 or up{job="lcd-agent"} == 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "The console is down or has no broker, so no display is being watched."}
