import { get } from 'node:http';

// A container's health check: the image has no curl.
const port = process.env.PLANETS_PORT ?? '8080';
get(`http://127.0.0.1:${port}/healthz`, ({ statusCode }) =>
  process.exit(statusCode === 200 ? 0 : 1),
);
