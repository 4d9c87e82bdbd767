# Adds test mode: docker compose -f docker-compose.yml -f docker-compose.test.yml up

services:
  gateway:
    environment:
      MAILYARD_TEST_HTTP_PORT: "8025"
      # No password, so the port is published on loopback whatever PUBLISH_ON says.
      MAILYARD_TEST_HTTP_OPEN: "true"
    ports:
      - "127.0.0.1:${PUBLISH_TEST_HTTP:-8025}:8025"

  ingestion:
    environment:
      MAILYARD_TEST_SMTP_PORT: "1025"
    ports:
      - "127.0.0.1:${PUBLISH_TEST_SMTP:-1025}:1025"
