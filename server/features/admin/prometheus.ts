import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Host } from '../host.ts';

/** Returns the function that writes the metrics out. */
export function startPrometheus({ beacon, jobs, onAnswered, shared }: Host): () => Promise<string> {
  const registry = new Registry();
  const registers = [registry];
  collectDefaultMetrics({ register: registry });

  const requests = new Histogram({
    name: 'qub_http_request_seconds',
    help: 'Time to answer, by route. Requests held for a round are in it too.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers,
  });
  new Gauge({
    name: 'qub_beacon_lag_seconds',
    help: 'How long after its time the last awaited round was in hand, or has been missing.',
    registers,
    collect() {
      this.set(beacon.lag);
    },
  });
  new Counter({
    name: 'qub_beacon_failures_total',
    help: 'Times that no relay gave a round.',
    registers,
    collect() {
      this.reset();
      this.inc(beacon.failures);
    },
  });
  new Gauge({
    name: 'qub_jobs_overdue',
    help: 'Jobs that have been due for over a minute. NaN while the database is down.',
    registers,
    async collect() {
      this.set(await jobs.overdue().catch(() => Number.NaN));
    },
  });
  new Counter({
    name: 'qub_timestamp_requests_total',
    help: 'Requests to each timestamp authority, by whether a sound token came back.',
    labelNames: ['authority', 'result'],
    registers,
    collect() {
      this.reset();
      for (const { authority, requests } of shared.stamping ?? [])
        for (const [result, count] of Object.entries(requests)) this.inc({ authority, result }, count);
    },
  });
  new Gauge({
    name: 'qub_timestamp_waiting',
    help: 'Items that each timestamp authority has yet to stamp. NaN while the database is down.',
    labelNames: ['authority'],
    registers,
    async collect() {
      for (const one of shared.stamping ?? [])
        this.set({ authority: one.authority }, await one.waiting().catch(() => Number.NaN));
    },
  });

  onAnswered.push(({ method, route, status, ms }) => requests.observe({ method, route, status }, ms / 1000));
  return () => registry.metrics();
}
