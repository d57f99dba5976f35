# promtool test rules alerts.test.yml
rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'lcd_up{display="gone"}', values: "0x20"}
      - {series: 'lcd_up{display="restarted"}', values: "0x2 1x18"}
      - {series: 'lcd_up{display="rare"}', values: "1x20"}
      - {series: 'lcd_uptime_seconds{display="rare"}', values: "1800x20"}
      - {series: 'lcd_silent{display="rare"}', values: "0x20"}
      - {series: 'lcd_silent{display="ghost"}', values: "0 0 1x18"}
      - {series: 'lcd_up{display="ghost"}', values: "1x20"}
      - {series: 'lcd_state{display="unplugged",state="fault"}', values: "1x20"}
      - {series: 'lcd_state{display="fine",state="fault"}', values: "0x20"}
      - {series: 'lcd_state{display="full",state="degraded"}', values: "1x20"}
      - {series: 'lcd_values_failing{display="unread"}', values: "2x20"}
      - {series: 'lcd_values_failing{display="hiccup"}', values: "0x15 1x4"}
      - {series: 'lcd_values_failing{display="fine"}', values: "0x20"}
      - {series: 'lcd_corruptions_total{display="noisy"}', values: "0+2x20"}
      - {series: 'lcd_corruptions_total{display="fine"}', values: "500x20"}
      - {series: 'lcd_messages_rejected_total{display="typo"}', values: "0+2x20"}
      - {series: 'lcd_messages_rejected_total{display="fine"}', values: "500x20"}
      - {series: 'lcd_console_broker_up', values: "0x20"}
    promql_expr_test:
      - expr: ALERTS{alertstate="firing"}
        eval_time: 0m
        exp_samples: []
      - expr: sum by (alertname, display) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="LcdOffline",display="gone"}', value: 1}
          - {labels: '{alertname="LcdSilent",display="ghost"}', value: 1}
          - {labels: '{alertname="LcdFault",display="unplugged"}', value: 1}
          - {labels: '{alertname="LcdDegraded",display="full"}', value: 1}
          - {labels: '{alertname="LcdValuesFailing",display="unread"}', value: 1}
          - {labels: '{alertname="LcdNoisy",display="noisy"}', value: 1}
          - {labels: '{alertname="LcdMessagesRefused",display="typo"}', value: 1}
          - {labels: '{alertname="LcdConsoleBlind"}', value: 1}
