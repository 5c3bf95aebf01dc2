# In this folder: docker compose up --scale node=3
# The first password of admin:  docker compose exec node cat /srv/chancery/admin-password
x-after-secrets: &after-secrets
  secrets:
    condition: service_completed_successfully

services:
  secrets:
    image: busybox:1.37
    command: [sh, /generate-secrets.sh, /services, /balancer]
    network_mode: none
    volumes:
      - ./generate-secrets.sh:/generate-secrets.sh:ro
      - service-secrets:/services
      - balancer-secrets:/balancer

  postgres:
    image: postgres:18
    restart: unless-stopped
    depends_on: *after-secrets
    # A node takes up to 25 connections.
    command: [postgres, -c, max_connections=300]
    shm_size: 256mb
    stop_grace_period: 60s
    environment:
      POSTGRES_USER: chancery
      POSTGRES_PASSWORD_FILE: /secrets/postgres-password
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8
    healthcheck:
      # Over TCP, which stays closed while the image is still creating the database.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=chancery]
      interval: 2s
      retries: 60
    networks: [services]
    volumes:
      - service-secrets:/secrets:ro
      - postgres:/var/lib/postgresql

  rabbitmq:
    image: rabbitmq:3.13
    restart: unless-stopped
    depends_on: *after-secrets
    # Its data is filed under the host name.
    hostname: rabbitmq
    environment:
      RABBITMQ_CONFIG_FILE: /secrets/rabbitmq.conf
    networks: [services]
    volumes:
      - service-secrets:/secrets:ro
      - rabbitmq:/var/lib/rabbitmq

  redis:
    image: redis:7.2
    restart: unless-stopped
    depends_on: *after-secrets
    command: [redis-server, /secrets/redis.conf]
    networks: [services]
    volumes:
      - service-secrets:/secrets:ro

  node:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    restart: unless-stopped
    depends_on:
      postgres:
        condition: service_healthy
      rabbitmq:
        condition: service_started
      redis:
        condition: service_started
    command: [sh, -c, . /secrets/node.env && exec node dist/apps/node/main.js]
    # The drain, then up to 60 s for requests under way.
    stop_grace_period: 75s
    environment:
      CHANCERY_CLUSTER_ENABLED: 'true'
      CHANCERY_TRUSTED_PROXIES: uniquelocal
      CHANCERY_ADMIN_PASSWORD: ${CHANCERY_ADMIN_PASSWORD:-}
    networks: [services, balancer]
    volumes:
      - service-secrets:/secrets:ro
      - shared:/srv/chancery
      # No name, so that each replica has its own installation id and index.
      - /var/lib/chancery

  haproxy:
    image: haproxy:2.6
    restart: unless-stopped
    depends_on: *after-secrets
    command: [sh, -c, . /secrets/haproxy.env && exec haproxy -W -db -f /usr/local/etc/haproxy/haproxy.cfg]
    environment:
      LB_BIND: ':8080'
      # Docker's own resolver, which has an address for each replica.
      LB_DNS: 127.0.0.11:53
      LB_NODES: node:8080
    ports:
      - ${CHANCERY_HOST:-127.0.0.1}:${CHANCERY_PORT:-8080}:8080
    networks: [balancer]
    volumes:
      - balancer-secrets:/secrets:ro
      - ../haproxy/haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro

networks:
  services:
    internal: true
  balancer:

volumes:
  shared:
  postgres:
  rabbitmq:
  service-secrets:
  balancer-secrets:
