import type { RequestHandler } from 'express';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Lanes } from './lanes';

export interface Metrics {
  /** Every label is one of our own words, so a client cannot add series without end. */
  count(
    request: { readonly service?: string; readonly operation?: string },
    status: number | string,
    seconds: number,
  ): void;
  readonly route: RequestHandler;
}

/** What /metrics serves. */
export function createMetrics(lanes: Lanes): Metrics {
  const registry = new Registry();
  const registers = [registry];
  const requests = new Counter({
    name: 'planets_requests_total',
    help: 'Requests that have ended.',
    labelNames: ['service', 'operation', 'status'],
    registers,
  });
  const durations = new Histogram({
    name: 'planets_request_duration_seconds',
    help: "Time from a request's headers to the end of its response.",
    labelNames: ['service', 'operation'],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300, 900],
    registers,
  });
  const gauge = (name: string, help: string, read: () => number): Gauge =>
    new Gauge({
      name,
      help,
      registers,
      collect() {
        this.set(read());
      },
    });
  const { pool } = lanes;
  gauge('planets_queue_length', 'Requests waiting for a worker.', () => pool.load.waiting);
  gauge('planets_uploads', 'Large bodies being received.', () => lanes.uploads);
  gauge('planets_workers', 'Worker processes.', () => pool.load.workers);
  gauge('planets_workers_busy', 'Requests being worked on.', () => pool.load.running);
  gauge('process_resident_memory_bytes', 'Memory of the server, without its workers.', () =>
    process.memoryUsage.rss(),
  );
  new Counter({
    name: 'planets_worker_replacements_total',
    help: 'Workers that died or were ended.',
    registers,
    collect() {
      this.reset();
      this.inc(pool.lost);
    },
  });
  return {
    count({ service = '', operation = '' }, status, seconds) {
      requests.inc({ service, operation, status });
      durations.observe({ service, operation }, seconds);
    },
    route: async (_request, response) => {
      response.setHeader('Content-Type', registry.contentType).end(await registry.metrics());
    },
  };
}
