# docker compose up                        Mosquitto, and an agent on a simulated 20x4 with the id demo
# docker compose --profile monitoring up   also the console, Prometheus and Grafana
# Every port is on loopback, since nothing here has a password.
x-lcd-agent: &lcd-agent
  build:
    context: .
    dockerfile: docker/Dockerfile
    args:
      BUILD_IMAGE: ${BUILD_IMAGE:-maven:3-eclipse-temurin-25}
      JAVA_IMAGE: ${JAVA_IMAGE:-eclipse-temurin:25-jre}
  depends_on: [mosquitto]
  restart: unless-stopped

services:
  mosquitto:
    image: ${MOSQUITTO_IMAGE:-eclipse-mosquitto:2.0.22}
    ports: ["127.0.0.1:1883:1883"]
    volumes: ["./docker/mosquitto.conf:/mosquitto/config/mosquitto.conf:ro"]
    restart: unless-stopped

  agent:
    <<: *lcd-agent
    volumes: ["./docker/agent.yaml:/etc/lcd-agent/config.yaml:ro", "state:/var/lib/lcd-agent"]

  console:
    <<: *lcd-agent
    profiles: [monitoring]
    command: [console, --url, "mqtt://mosquitto", --http, "0.0.0.0:8080", --allow-host, console]
    environment:
      LCD_AGENT_CONSOLE_TOKEN: ${LCD_AGENT_CONSOLE_TOKEN:-}
    ports: ["127.0.0.1:8080:8080"]

  prometheus:
    image: ${PROMETHEUS_IMAGE:-prom/prometheus:v3.5.0}
    profiles: [monitoring]
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./monitoring:/etc/prometheus:ro"]

  grafana:
    image: ${GRAFANA_IMAGE:-grafana/grafana:12.2.0}
    profiles: [monitoring]
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    volumes:
      - ./monitoring/grafana/datasource.yml:/etc/grafana/provisioning/datasources/lcd-agent.yml:ro
      - ./monitoring/grafana/dashboards.yml:/etc/grafana/provisioning/dashboards/lcd-agent.yml:ro
      - ./monitoring/grafana/fleet.json:/etc/lcd-agent-dashboards/fleet.json:ro

volumes:
  state:
