extends: [recommended-strict]
telemetry: "off"
apis:
  mailyard:
    root: services/gateway/src/main/resources/META-INF/resources/openapi.json
