# PostgreSQL, a coordinator that also works, and two workers. From the top of the checkout:
#   cluster-config/make-secrets secrets
#   POSTGRES_PASSWORD=$(cat secrets/postgres-password) docker compose -f cluster-config/compose.yaml up --build
#   ./cblp console localhost:9110 --ca secrets/ca.crt --token-file secrets/token
name: cblp

x-node: &node
  image: cblp:0.2.0
  restart: on-failure
  stop_grace_period: 45s
  secrets: [ca.crt, tls.crt, tls.key, token]

x-settings: &settings
  CBLP_LISTEN: 0.0.0.0:4053
  CBLP_API: 0.0.0.0:9110
  CBLP_TLS: /run/secrets
  CBLP_TOKEN_FILE: /run/secrets/token

services:
  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: cblp
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it from secrets/postgres-password}
    volumes: ["jobs:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=cblp]
      interval: 2s

  coordinator:
    <<: *node
    build: ..
    command: [node, --api-tls]
    cpus: 2
    environment:
      <<: *settings
      CBLP_STORE: postgres://cblp@postgres:5432/cblp
      PGPASSWORD: ${POSTGRES_PASSWORD}
    ports: ["127.0.0.1:9110:9110"]
    depends_on:
      postgres: {condition: service_healthy}

  worker:
    <<: *node
    command: [node, --api-tls, --role=worker, "--join=coordinator:4053"]
    cpus: 2
    environment: *settings
    depends_on: [coordinator]
    deploy: {replicas: 2}

volumes:
  jobs:

secrets:
  ca.crt: {file: ../secrets/ca.crt}
  tls.crt: {file: ../secrets/tls.crt}
  tls.key: {file: ../secrets/tls.key}
  token: {file: ../secrets/token}
