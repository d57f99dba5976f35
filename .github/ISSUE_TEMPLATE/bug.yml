name: Bug
description: Something does not work as the manual says.
body:
  - type: markdown
    attributes:
      value: If this is a security problem, follow SECURITY.md and do not describe it here.
  - type: textarea
    id: problem
    attributes:
      label: What happened?
      description: Say what you did, what you expected, and what you saw. A photo of the display helps.
    validations:
      required: true
  - type: textarea
    id: doctor
    attributes:
      label: The output of doctor
      description: >-
        Run `sudo systemctl stop lcd-agent` and `sudo lcd-agent doctor`, and paste all that it prints.
        It can show your host names and readings, so remove any that are private.
        Then run `sudo systemctl start lcd-agent`.
      render: text
    validations:
      required: true
  - type: input
    id: version
    attributes:
      label: Version
      description: The output of `lcd-agent --version`.
    validations:
      required: true
  - type: input
    id: hardware
    attributes:
      label: Board, system and display
      placeholder: Pi 4, 64-bit Raspberry Pi OS 13, a 20x4 on an I2C backpack
    validations:
      required: true
  - type: textarea
    id: configuration
    attributes:
      label: Configuration
      description: Your config.yaml. Remove passwords, tokens and API keys first, also from URLs and headers.
      render: yaml
  - type: textarea
    id: log
    attributes:
      label: Log
      description: The output of `sudo journalctl -u lcd-agent -n 50`.
      render: text
