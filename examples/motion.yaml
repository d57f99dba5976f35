# A clock on the stairs that a motion sensor lights, with no broker.
#
#   lcd-agent preview --config motion.yaml --samples motion.txt

displays:
  - id: stairs
    size: 16x2
    i2c: {address: 0x27}
    on_stop: dark             # a stopped clock would look alive
    values:
      # The output of a sensor such as the HC-SR501, which is 3.3 V while it sees motion.
      motion: {line: 17, active_high: true}
    backlight:
      # Lit during motion, and for 30 seconds after it.
      when: "{{ motion == 'ON' or age('motion') < 30 }}"
    pages:
      main:
        - {text: Stairs, right: "{time}"}
        - "{{ 'Mind the step' if motion == 'ON' }}"
