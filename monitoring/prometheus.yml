global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: lcd-agent
    static_configs:
      # The console must answer to this name: see --allow-host.
      - targets: ["console:8080"]
