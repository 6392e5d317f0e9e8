services:
  comparator:
    build: .
    image: planets-comparator
    ports:
      - '127.0.0.1:8080:8080'
    user: node
    init: true
    read_only: true
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']
    volumes:
      # Large requests are kept here while they are worked on: disk, not memory.
      - /tmp
      - data:/data
      # To ask for a password, put user:password lines in ./credentials and add:
      # - ./credentials:/run/credentials:ro
    # environment:
    #   PLANETS_CREDENTIALS: /run/credentials
    healthcheck:
      test: [CMD, node, dist/cli/health-check.js]
      interval: 30s
      timeout: 5s
      start_period: 10s
    stop_grace_period: 15m
    restart: unless-stopped

  # The profile `cluster` is for `planets verify --redis`: see docs/collections.md.
  redis:
    profiles: [cluster]
    image: redis:7.2-bookworm
    # Nothing needs saving: a run adds again whatever Redis forgets.
    command: [redis-server, --save, '', --appendonly, 'no']
    ports:
      - '127.0.0.1:6379:6379'
    networks: [cluster]
    user: redis
    read_only: true
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
    restart: unless-stopped

  worker:
    profiles: [cluster]
    build: .
    command: [worker]
    environment:
      PLANETS_REDIS: redis://redis:6379
      PLANETS_ALLOW_PATH: ${PLANETS_FILES:-/srv/archive}
    depends_on:
      redis:
        condition: service_healthy
    networks: [cluster]
    user: node
    init: true
    read_only: true
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']
    volumes:
      # A job names its files by the path that they have on the host.
      - type: bind
        source: ${PLANETS_FILES:-/srv/archive}
        target: ${PLANETS_FILES:-/srv/archive}
        read_only: true
    # The image's check asks the SOAP server, which a worker does not run.
    healthcheck:
      disable: true
    stop_grace_period: 15m
    restart: unless-stopped

networks:
  cluster:

volumes:
  data:
