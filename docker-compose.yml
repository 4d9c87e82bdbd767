# All of Mailyard on one machine. docs/operating/deploying.md has the command that makes .env.

x-server: &server
  restart: unless-stopped
  security_opt: ["no-new-privileges:true"]

x-often: &often
  interval: 3s
  timeout: 5s
  start_period: 2m

x-settings: &settings
  MAILYARD_SECRET_KEY: ${MAILYARD_SECRET_KEY:?make .env first, see docs/operating/deploying.md}
  MAILYARD_ADMIN_TOKEN: ${MAILYARD_ADMIN_TOKEN:?make .env first, see docs/operating/deploying.md}
  MAILYARD_POSTGRES_URL: postgresql://postgres:5432/mailyard
  MAILYARD_POSTGRES_USER: mailyard
  MAILYARD_POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?make .env first, see docs/operating/deploying.md}
  MAILYARD_REDIS_URL: redis://:${REDIS_PASSWORD:?make .env first, see docs/operating/deploying.md}@redis:6379
  MAILYARD_KAFKA_SERVERS: kafka:9092
  MAILYARD_KAFKA_PARTITIONS: "4"
  # One broker: each write is flushed to disk instead of copied.
  MAILYARD_KAFKA_REPLICAS: "1"
  MAILYARD_BLOBS_DIR: /var/lib/mailyard/blobs
  MAILYARD_RPC_AUTH: auth:9000
  MAILYARD_RPC_DELIVERY: delivery:9000
  MAILYARD_RPC_DOMAINS: domains:9000
  MAILYARD_RPC_MAILBOX: mailbox:9000
  MAILYARD_PUBLIC_SUBMISSION_PORT: ${PUBLISH_SUBMISSION:-2587}
  MAILYARD_PUBLIC_IMAP_PORT: ${PUBLISH_IMAP:-2143}

# The health check is the image's.
x-service: &service
  <<: *server
  env_file: .env
  environment: *settings
  read_only: true
  # Kafka's codecs unpack native libraries here.
  tmpfs: ["/tmp:exec,mode=1777"]
  volumes: ["blobs:/var/lib/mailyard/blobs"]
  cap_drop: [ALL]
  mem_limit: 1g
  stop_grace_period: 45s
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}
    kafka: {condition: service_healthy}

services:
  gateway:
    <<: *service
    image: mailyard/gateway:0.2.0
    build: {context: ., args: {SERVICE: gateway}}
    ports:
      - "${PUBLISH_HTTP_ON:-127.0.0.1}:${PUBLISH_HTTP:-8080}:8080"

  ingestion:
    <<: *service
    image: mailyard/ingestion:0.2.0
    build: {context: ., args: {SERVICE: ingestion}}
    ports:
      - "${PUBLISH_ON:-127.0.0.1}:${PUBLISH_SMTP:-2525}:2525"
      - "${PUBLISH_ON:-127.0.0.1}:${PUBLISH_SUBMISSION:-2587}:2587"

  imap:
    <<: *service
    image: mailyard/imap:0.2.0
    build: {context: ., args: {SERVICE: imap}}
    ports:
      - "${PUBLISH_ON:-127.0.0.1}:${PUBLISH_IMAP:-2143}:2143"

  auth:
    <<: *service
    image: mailyard/auth:0.2.0
    build: {context: ., args: {SERVICE: auth}}

  delivery:
    <<: *service
    image: mailyard/delivery:0.2.0
    build: {context: ., args: {SERVICE: delivery}}

  domains:
    <<: *service
    image: mailyard/domains:0.2.0
    build: {context: ., args: {SERVICE: domains}}

  mailbox:
    <<: *service
    image: mailyard/mailbox:0.2.0
    build: {context: ., args: {SERVICE: mailbox}}

  postgres:
    <<: *server
    image: postgres:17.6-alpine
    environment:
      POSTGRES_DB: mailyard
      POSTGRES_USER: mailyard
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?make .env first, see docs/operating/deploying.md}
    shm_size: 256m
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      <<: *often
      # By TCP: while the image prepares a new database, only its socket answers.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=mailyard]

  # Redis holds nothing that must last.
  redis:
    <<: *server
    image: redis:7.4.6-alpine
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?make .env first, see docs/operating/deploying.md}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?make .env first, see docs/operating/deploying.md}
    tmpfs: [/data]
    healthcheck:
      <<: *often
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]

  kafka:
    <<: *server
    image: apache/kafka:4.1.2
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://127.0.0.1:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data/logs
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "4"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_HEAP_OPTS: -Xms256m -Xmx512m
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      <<: *often
      # The broker opens its port only once it has recovered its logs.
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/9092"]

volumes:
  blobs:
  kafka:
  postgres:
