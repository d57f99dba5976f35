# Prices, two at a time, from a list that may grow and shrink.
#
#   lcd-agent preview --config prices.yaml --samples prices.txt

mqtt: {url: "mqtt://localhost:1883"}

displays:
  - id: prices
    size: 16x2
    i2c: {address: 0x27}
    values:
      coins: {topic: prices/crypto, field: coins, stale_after: 900}
    pages:
      main:
        # A row for each item. Rows beyond the glass come a screenful at a time.
        duration: 4
        text: |
          {% for coin in coins -%}
          {{ '{:<5}{:>10,.2f}'.format(coin.symbol, coin.price) }}{{ '↑' if coin.change >= 0 else '↓' }}
          {% else -%}
          No prices
          {% endfor %}
