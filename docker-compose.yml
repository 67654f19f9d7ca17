# `docker compose up` serves on http://localhost:8080. Add `--scale worker=3` for three more nodes that only solve.

x-database: &database
  SPRING_DATASOURCE_URL: jdbc:postgresql://database/lacuna
  SPRING_DATASOURCE_USERNAME: lacuna
  SPRING_DATASOURCE_PASSWORD: ${LACUNA_DATABASE_PASSWORD:-lacuna}

x-node: &node
  build: .
  mem_limit: ${LACUNA_MEMORY:-4g}
  restart: unless-stopped
  # Time for running jobs to checkpoint and hand back.
  stop_grace_period: 50s
  depends_on:
    database:
      condition: service_healthy

services:
  lacuna:
    <<: *node
    ports:
      - "127.0.0.1:8080:8080"
    environment:
      <<: *database
      LACUNA_API_KEYS: ${LACUNA_API_KEYS:-}
      # The container listens on all of its addresses, but the port above is published on loopback alone.
      LACUNA_ALLOW_ANONYMOUS: "true"
      LACUNA_ALLOWED_HOSTS: ${LACUNA_ALLOWED_HOSTS:-localhost}

  worker:
    <<: *node
    deploy:
      replicas: 0
    environment:
      <<: *database
      SERVER_ADDRESS: 127.0.0.1

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: lacuna
      POSTGRES_USER: lacuna
      POSTGRES_PASSWORD: ${LACUNA_DATABASE_PASSWORD:-lacuna}
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=lacuna"]
      interval: 2s
      retries: 30
    volumes:
      - database:/var/lib/postgresql/data

volumes:
  database:
