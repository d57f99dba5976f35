apiVersion: 1
providers:
  - name: lcd-agent
    type: file
    options:
      path: /etc/lcd-agent-dashboards
