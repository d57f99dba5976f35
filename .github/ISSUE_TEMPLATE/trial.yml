name: Trial on real hardware
description: Report the ten-minute trial in CONTRIBUTING.md, whether it worked or not.
title: "Trial: "
body:
  - type: input
    id: board
    attributes:
      label: Board
      description: The output of `cat /proc/device-tree/model`.
    validations:
      required: true
  - type: input
    id: system
    attributes:
      label: System
      description: The output of `grep PRETTY /etc/os-release; dpkg --print-architecture`.
    validations:
      required: true
  - type: input
    id: version
    attributes:
      label: Version
      description: The output of `lcd-agent --version`.
    validations:
      required: true
  - type: textarea
    id: module
    attributes:
      label: Display module
      description: Its size, what is printed on the module and its chips, its supply voltage, and any level shifter.
      placeholder: 20x4, marked 2004A, with a PCF8574T backpack, on 5 V, with no level shifter
    validations:
      required: true
  - type: dropdown
    id: wiring
    attributes:
      label: Wiring
      options:
        - I2C backpack
        - I2C module with no backpack
        - GPIO
    validations:
      required: true
  - type: checkboxes
    id: result
    attributes:
      label: Which steps worked?
      options:
        - label: 1. The patterns of setup were readable.
        - label: 2. The service showed Hello and the time.
        - label: 3. The text from send appeared, and went again.
        - label: 4. The patterns of doctor were right.
        - label: 5. The page came back after a reboot.
  - type: textarea
    id: doctor
    attributes:
      label: The output of doctor
      description: From step 4. Remove any host name or reading that is private.
      render: text
  - type: textarea
    id: notes
    attributes:
      label: What went wrong, or was unclear?
      description: Also say how many seconds Hello took to appear in step 2. A photo of the display helps.
