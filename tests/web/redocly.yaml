extends: [recommended-strict]
rules:
  # The service has no access control, no fixed address and no licence field.
  security-defined: off
  no-empty-servers: off
  info-license: off
  info-license-strict: off
  # Lists and health checks take no input that could be wrong.
  operation-4xx-response: off
