import { get } from 'node:http';
import { get as getWithTls } from 'node:https';

// A container's health check: the image has no curl.
const { PLANETS_HOST: bound = '', PLANETS_PORT: port = '8080' } = process.env;
const host = ['', '0.0.0.0', '::'].includes(bound) ? '127.0.0.1' : bound;
const address = { host, port, path: '/healthz', signal: AbortSignal.timeout(4000) };

function report({ statusCode }: { readonly statusCode?: number }): void {
  process.exit(statusCode === 200 ? 0 : 1);
}

// TLS may be set by flags, which cannot be seen from here. The certificate is for the public name,
// and nothing secret is sent, so it is not checked.
get(address, report).on('error', () => {
  getWithTls({ ...address, rejectUnauthorized: false }, report).on('error', ({ message }) => {
    console.error(`no answer on port ${port}: ${message}`);
    process.exit(1);
  });
});
