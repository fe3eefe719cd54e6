# docs/operations.md says how to start this. Both passwords go into addresses: use letters and digits.
name: loopwright

x-loopwright: &loopwright
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}

x-settings: &settings
  LOOPWRIGHT_DATABASE_URL: postgresql://loopwright:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@postgres:5432/loopwright
  LOOPWRIGHT_BROKER_URL: redis://:${REDIS_PASSWORD:?set REDIS_PASSWORD in .env}@redis:6379/0
  LOOPWRIGHT_MAX_RUN_TIME_S: ${LOOPWRIGHT_MAX_RUN_TIME_S:-}
  LOOPWRIGHT_LOG_LEVEL: ${LOOPWRIGHT_LOG_LEVEL:-}

services:
  api:
    <<: *loopwright
    command: [loopwright, serve]
    environment:
      <<: *settings
      LOOPWRIGHT_HOST: 0.0.0.0
      LOOPWRIGHT_PORT: "8000"
      LOOPWRIGHT_SERVE_WORKER: "false"
      LOOPWRIGHT_ALLOWED_HOSTS: ${LOOPWRIGHT_ALLOWED_HOSTS:-}
      LOOPWRIGHT_BASEMAP_URL: ${LOOPWRIGHT_BASEMAP_URL:-}
      LOOPWRIGHT_BASEMAP_ATTRIBUTION: ${LOOPWRIGHT_BASEMAP_ATTRIBUTION:-}
      LOOPWRIGHT_MAX_BODY_MB: ${LOOPWRIGHT_MAX_BODY_MB:-}
      LOOPWRIGHT_MAX_QUEUED_JOBS: ${LOOPWRIGHT_MAX_QUEUED_JOBS:-}
    ports:
      - ${PUBLISH_AT:-127.0.0.1:8000}:8000
    volumes:
      - backups:/data
    healthcheck:
      test: [CMD, python, -m, loopwright.service.probe, api]
      interval: 15s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *loopwright
    command: [loopwright, worker]
    environment:
      <<: *settings
      LOOPWRIGHT_WORKER_SLOTS: ${LOOPWRIGHT_WORKER_SLOTS:-1}
    volumes:
      - kernels:/cache
    healthcheck:
      test: [CMD, python, -m, loopwright.service.probe, worker]
      interval: 60s
      timeout: 20s
      start_period: 60s

  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    user: postgres
    environment:
      POSTGRES_USER: loopwright
      POSTGRES_DB: loopwright
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, loopwright]
      interval: 5s
      timeout: 5s
      retries: 12

  # It saves nothing: every job is in the database, and a lost message only delays its start.
  redis:
    image: redis:7-bookworm
    restart: unless-stopped
    user: redis
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set REDIS_PASSWORD in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set REDIS_PASSWORD in .env}
    healthcheck:
      test: [CMD, redis-cli, -e, ping]
      interval: 5s
      timeout: 5s
      retries: 12

volumes:
  backups:
  database:
  kernels:
