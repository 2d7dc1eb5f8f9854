# A container per service. Choose a password of letters and digits, then start it:
#   echo "PLANWRIGHT_PASSWORD=$(openssl rand -hex 16)" > .env
#   docker compose up --build --scale solver=2

x-service: &service
  image: planwright
  pull_policy: never
  restart: unless-stopped
  depends_on:
    postgres: { condition: service_healthy }
    rabbitmq: { condition: service_healthy }
  environment:
    PLANWRIGHT_BUS: amqp://planwright:${PLANWRIGHT_PASSWORD:?Set PLANWRIGHT_PASSWORD in .env}@rabbitmq
    PLANWRIGHT_DATABASE: Host=postgres;Username=planwright;Password=${PLANWRIGHT_PASSWORD};Database=planwright;GSS Encryption Mode=Disable
    PLANWRIGHT_INGESTION_URL: http://ingestion:8081
    PLANWRIGHT_UNCERTAINTY_URL: http://uncertainty:8081
    PLANWRIGHT_FAMILIES_URL: http://families:8081
    PLANWRIGHT_SAFETY_STOCK_URL: http://safety-stock:8081
    PLANWRIGHT_SOLVER_URL: http://solver:8081
    PLANWRIGHT_EVALUATION_URL: http://evaluation:8081
    PLANWRIGHT_COORDINATOR_URL: http://coordinator:8081

services:
  gateway:
    <<: *service
    # Builds the image that the others use too.
    build: { context: ., dockerfile: deploy/Dockerfile }
    command: [--service, gateway]
    # There is no sign-in, so only this machine may reach it.
    ports: ["127.0.0.1:5080:8080"]
  ingestion: { <<: *service, command: [--service, ingestion] }
  uncertainty: { <<: *service, command: [--service, uncertainty] }
  families: { <<: *service, command: [--service, families] }
  safety-stock: { <<: *service, command: [--service, safety-stock] }
  solver: { <<: *service, command: [--service, solver] }
  evaluation: { <<: *service, command: [--service, evaluation] }
  coordinator: { <<: *service, command: [--service, coordinator] }

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: planwright
      POSTGRES_PASSWORD: ${PLANWRIGHT_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, planwright]
      interval: 5s
      retries: 20

  rabbitmq:
    image: rabbitmq:4.1
    # The broker files its queues under its host name.
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: planwright
      RABBITMQ_DEFAULT_PASS: ${PLANWRIGHT_PASSWORD}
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
