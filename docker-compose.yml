# Taskwell on MySQL and Redis. Put three secrets in .env, then start it:
#
#   for name in JWT_ACCESS_SECRET JWT_REFRESH_SECRET MYSQL_PASSWORD; do
#     echo "$name=$(openssl rand -hex 32)"
#   done >> .env
#   docker compose up --build --wait
#
# MYSQL_PASSWORD becomes part of a URL, so keep it to letters and digits.
# Other settings in .env reach Taskwell too; see docs/settings.md.
#
# A proxy, on this machine or in a container, connects from Docker's network and not
# from 127.0.0.1. Docker takes its networks from these ranges, so add to .env:
#
#   TRUST_PROXY=172.16.0.0/12,192.168.0.0/16
#
# That is safe while the port below is open to this machine only, and the proxy
# replaces X-Forwarded-For, as those in docs/production.md do.
name: taskwell

services:
  taskwell:
    build: .
    restart: unless-stopped
    env_file:
      - path: .env
        required: false
    environment:
      HOST: 0.0.0.0
      PORT: ${PORT:-3000}
      DATA_DIR: /data
      DATABASE_URL: mysql://taskwell:${MYSQL_PASSWORD:?set it in .env to the output of openssl rand -hex 32}@mysql:3306/taskwell
      REDIS_URL: redis://redis:6379
      JWT_ACCESS_SECRET: ${JWT_ACCESS_SECRET:?set it in .env to the output of openssl rand -hex 32}
      JWT_REFRESH_SECRET: ${JWT_REFRESH_SECRET:?set it in .env to the output of openssl rand -hex 32}
    ports:
      # This machine only. Remove the address to serve others without a proxy.
      - "127.0.0.1:${PORT:-3000}:${PORT:-3000}"
    volumes:
      - data:/data
    stop_grace_period: 30s
    # Taskwell's own health check is part of its image.
    depends_on:
      mysql:
        condition: service_healthy
      redis:
        condition: service_healthy

  mysql:
    image: mysql:8.4
    restart: unless-stopped
    environment:
      MYSQL_DATABASE: taskwell
      MYSQL_USER: taskwell
      MYSQL_PASSWORD: ${MYSQL_PASSWORD:?set it in .env to the output of openssl rand -hex 32}
      MYSQL_RANDOM_ROOT_PASSWORD: "yes"
    volumes:
      - mysql:/var/lib/mysql
    healthcheck:
      # Over TCP, because the server that sets up a new volume listens only on a socket.
      test: [CMD-SHELL, 'MYSQL_PWD="$$MYSQL_PASSWORD" mysql -h 127.0.0.1 -u taskwell -e "SELECT 1" taskwell']
      interval: 5s
      timeout: 5s
      retries: 5
      start_period: 2m

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    # Nothing in Redis needs to survive a restart.
    command: [redis-server, --save, "", --maxmemory, 128mb, --maxmemory-policy, allkeys-lru]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      timeout: 3s
      retries: 5

volumes:
  data:
  mysql:
