# A container per service. Choose the secrets, then start it:
#   for name in PASSWORD SERVICE_KEY ADMIN_KEY; do echo "PLANWRIGHT_$name=$(openssl rand -hex 24)"; done > .env
#   docker compose up --build --scale solver=2

x-environment: &environment
  PLANWRIGHT_BUS: amqp://planwright:${PLANWRIGHT_PASSWORD:?Set it in .env}@rabbitmq
  PLANWRIGHT_DATABASE: Host=postgres;Username=planwright;Password=${PLANWRIGHT_PASSWORD};Database=planwright;GSS Encryption Mode=Disable
  PLANWRIGHT_SERVICE_KEY: ${PLANWRIGHT_SERVICE_KEY:?Set it in .env}
  PLANWRIGHT_INGESTION_URL: http://ingestion:8081
  PLANWRIGHT_UNCERTAINTY_URL: http://uncertainty:8081
  PLANWRIGHT_FAMILIES_URL: http://families:8081
  PLANWRIGHT_SAFETY_STOCK_URL: http://safety-stock:8081
  PLANWRIGHT_SOLVER_URL: http://solver:8081
  PLANWRIGHT_EVALUATION_URL: http://evaluation:8081
  PLANWRIGHT_COORDINATOR_URL: http://coordinator:8081
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}

x-service: &service
  image: planwright
  pull_policy: never
  restart: unless-stopped
  stop_grace_period: 20s
  environment: *environment
  depends_on:
    postgres: { condition: service_healthy }
    rabbitmq: { condition: service_healthy }
  healthcheck:
    # The image has no curl, so bash asks.
    test:
      - CMD
      - bash
      - -c
      - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/ready HTTP/1.0\r\nHost:localhost\r\n\r\n' >&3 && grep -q ' 200 ' <&3
    interval: 10s
    timeout: 5s
    start_period: 30s

services:
  gateway:
    <<: *service
    # Builds the image that the others use too.
    build: { context: ., dockerfile: deploy/Dockerfile }
    command: [--service, gateway, --grpc-url, "http://[::]:8082"]
    environment:
      <<: *environment
      PLANWRIGHT_ADMIN_KEY: ${PLANWRIGHT_ADMIN_KEY:?Set it in .env}
    # Keys are not encrypted on these ports, so put a proxy with TLS in front before opening them.
    ports: ["127.0.0.1:5080:8080", "127.0.0.1:5081:8082"]
  ingestion: { <<: *service, command: [--service, ingestion] }
  uncertainty: { <<: *service, command: [--service, uncertainty] }
  families: { <<: *service, command: [--service, families] }
  safety-stock: { <<: *service, command: [--service, safety-stock] }
  solver: { <<: *service, command: [--service, solver] }
  evaluation:
    <<: *service
    command: [--service, evaluation]
    environment:
      <<: *environment
      # As many as there are solvers.
      PLANWRIGHT_WORKERS: ${PLANWRIGHT_REPLAYS:-2}
  coordinator:
    <<: *service
    command: [--service, coordinator]
    environment:
      <<: *environment
      PLANWRIGHT_WEBHOOK_HOSTS: ${PLANWRIGHT_WEBHOOK_HOSTS:-}
      PLANWRIGHT_RETENTION_DAYS: ${PLANWRIGHT_RETENTION_DAYS:-}

  postgres:
    image: postgres:17
    restart: unless-stopped
    command: [-c, max_connections=300]
    environment:
      POSTGRES_USER: planwright
      POSTGRES_PASSWORD: ${PLANWRIGHT_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, planwright]
      interval: 5s
      retries: 20

  rabbitmq:
    image: rabbitmq:4.2
    # The broker files its queues under its host name.
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: planwright
      RABBITMQ_DEFAULT_PASS: ${PLANWRIGHT_PASSWORD}
    ports: ["127.0.0.1:5672:5672"]
    volumes:
      - rabbitmq:/var/lib/rabbitmq
      - ./deploy/rabbitmq.conf:/etc/rabbitmq/conf.d/20-planwright.conf:ro
    healthcheck:
      test: [CMD, gosu, rabbitmq, rabbitmq-diagnostics, -q, check_port_connectivity]
      interval: 5s
      retries: 20

volumes:
  postgres:
  rabbitmq:
