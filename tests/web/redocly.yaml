extends: [recommended-strict]
rules:
  # By default the service has no access control, and it has no fixed address or licence field.
  security-defined: off
  no-empty-servers: off
  info-license: off
  info-license-strict: off
  # Lists and health checks take no input that could be wrong.
  operation-4xx-response: off
