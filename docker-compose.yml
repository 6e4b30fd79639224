# The fleet on one machine, each service in a container of its own. docs/deployment.md describes it.
#
#   export BEWLEY_ADMIN_TOKEN=... POSTGRES_PASSWORD=... GRAFANA_PASSWORD=...
#   docker compose up --build -d

x-service: &service
  image: bewley:1.0.0
  pull_policy: never # Ingestion builds it for all. Several builds of one tag collide.
  restart: unless-stopped
  init: true
  read_only: true
  tmpfs: ["/tmp:exec"] # Kafka's compression libraries are unpacked there.
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 1g
  stop_grace_period: 40s

x-stateless-settings: &stateless-settings
  SERVER_PORT: "8080"
  BEWLEY_METRICS_PORT: "9464"
  LOGGING_STRUCTURED_FORMAT_CONSOLE: ecs
  SPRING_KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  BEWLEY_KAFKA_REPLICATION: "1"
  BEWLEY_KAFKA_RETENTION: ${BEWLEY_KAFKA_RETENTION:-7d}
  SPRING_KAFKA_ADMIN_MODIFYTOPICCONFIGS: "true" # A new retention reaches existing topics.

x-stateful-settings: &stateful-settings
  <<: *stateless-settings
  SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/bewley
  SPRING_DATASOURCE_USERNAME: bewley
  SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD to a password for the database}

x-locator: &locator
  <<: *service
  mem_limit: 512m
  environment: *stateless-settings
  depends_on: [kafka]

services:
  ingestion:
    <<: *service
    build: .
    command: [serve, ingestion, --grid, /etc/bewley/grid.yaml]
    environment: *stateful-settings
    volumes: ["${BEWLEY_GRID_FOLDER:-./examples}:/etc/bewley:ro"]
    depends_on: [kafka, postgres]

  locator-wave-timing:
    <<: *locator
    command: [serve, locator, --method, wave-timing]

  locator-morphology:
    <<: *locator
    command: [serve, locator, --method, morphology]

  locator-network:
    <<: *locator
    command: [serve, locator, --method, network]

  locator-vmd-tet:
    <<: *locator
    command: [serve, locator, --method, vmd-tet]

  locator-wavelet-ann:
    <<: *locator
    command: [serve, locator, --method, wavelet-ann]
    volumes: ["models:/var/cache/bewley"]

  locator-electrode-pulse:
    <<: *locator
    command: [serve, locator, --method, electrode-pulse]

  locator-impedance:
    <<: *locator
    command: [serve, locator, --method, impedance]

  locator-zone:
    <<: *locator
    command: [serve, locator, --method, zone]

  locator-waveform-fit:
    <<: *locator
    command: [serve, locator, --method, waveform-fit]

  fusion:
    <<: *service
    command: [serve, fusion]
    environment: *stateful-settings
    depends_on: [kafka, postgres]

  notifier:
    <<: *service
    command: [serve, notifier]
    mem_limit: 512m
    environment: # docs/notifications.md has the filters, and further destinations.
      <<: *stateful-settings
      BEWLEY_NOTIFY_WEBHOOKS_0_URL: ${BEWLEY_NOTIFY_WEBHOOKS_0_URL:-}
      BEWLEY_NOTIFY_WEBHOOKS_0_SECRET: ${BEWLEY_NOTIFY_WEBHOOKS_0_SECRET:-}
      BEWLEY_NOTIFY_MAIL_0_TO: ${BEWLEY_NOTIFY_MAIL_0_TO:-}
      BEWLEY_NOTIFY_SMTP_HOST: ${BEWLEY_NOTIFY_SMTP_HOST:-}
      BEWLEY_NOTIFY_SMTP_PORT: ${BEWLEY_NOTIFY_SMTP_PORT:-}
      BEWLEY_NOTIFY_SMTP_SECURITY: ${BEWLEY_NOTIFY_SMTP_SECURITY:-}
      BEWLEY_NOTIFY_SMTP_USERNAME: ${BEWLEY_NOTIFY_SMTP_USERNAME:-}
      BEWLEY_NOTIFY_SMTP_PASSWORD: ${BEWLEY_NOTIFY_SMTP_PASSWORD:-}
      BEWLEY_NOTIFY_SMTP_FROM: ${BEWLEY_NOTIFY_SMTP_FROM:-}
      BEWLEY_NOTIFY_CONSOLE: ${BEWLEY_NOTIFY_CONSOLE:-}
    depends_on: [postgres]

  gateway:
    <<: *service
    command: [serve, gateway]
    environment:
      <<: *stateful-settings
      BEWLEY_ADMIN_TOKEN: ${BEWLEY_ADMIN_TOKEN:?set BEWLEY_ADMIN_TOKEN to a long random text}
      BEWLEY_OIDC_ISSUER: ${BEWLEY_OIDC_ISSUER:-} # docs/security.md has these and further settings.
      BEWLEY_OIDC_CLIENT_ID: ${BEWLEY_OIDC_CLIENT_ID:-}
      BEWLEY_OIDC_CLIENT_SECRET: ${BEWLEY_OIDC_CLIENT_SECRET:-}
      BEWLEY_OIDC_ROLES_CLAIM: ${BEWLEY_OIDC_ROLES_CLAIM:-roles}
      BEWLEY_OIDC_REDIRECT_URI: ${BEWLEY_OIDC_REDIRECT_URI:-}
    ports: ["127.0.0.1:8080:8080"]
    depends_on: [kafka, postgres]

  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: FLEET://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: FLEET://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: FLEET:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: FLEET
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      # With no replica, only the disk makes an acknowledged record durable.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]

  postgres:
    image: postgres:18-trixie # Another distribution may sort text differently, which spoils indexes.
    restart: unless-stopped
    environment:
      POSTGRES_DB: bewley
      POSTGRES_USER: bewley
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD to a password for the database}
    volumes: ["postgres:/var/lib/postgresql"]

  prometheus:
    image: prom/prometheus:v3.13.4
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./ops/prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]

  grafana:
    image: grafana/grafana:13.3.1
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set GRAFANA_PASSWORD to a password for Grafana}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/provisioning/dashboards/bewley.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    ports: ["127.0.0.1:3000:3000"]
    volumes: ["./ops/grafana:/etc/grafana/provisioning:ro", "grafana:/var/lib/grafana"]
    depends_on: [prometheus]

volumes:
  kafka:
  postgres:
  models:
  prometheus:
  grafana:
