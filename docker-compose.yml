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
    healthcheck:
      test: [CMD, node, dist/cli/health-check.js]
      interval: 30s
      timeout: 5s
      start_period: 10s
    stop_grace_period: 15m
    restart: unless-stopped

volumes:
  data:
