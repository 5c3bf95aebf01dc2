import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { collectDefaultMetrics, Counter, exponentialBuckets, Gauge, Histogram, Registry } from 'prom-client';
import { Mastership } from '#libs/cluster';
import { NodeIndex } from '#libs/search';
import { Readiness } from './readiness.js';

/** This node's figures, for Prometheus. */
@Injectable()
export class Metrics {
  readonly registry = new Registry();
  private readonly requests = new Histogram({
    name: 'chancery_http_request_duration_seconds',
    help: 'Time to answer a request.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [this.registry],
  });

  constructor(index: NodeIndex, mastership: Mastership, readiness: Readiness) {
    collectDefaultMetrics({ register: this.registry });
    this.gauge('ready', '1 if the node takes requests.', () => !readiness.obstacle);
    this.gauge('master', '1 if the node is the master.', () => Boolean(mastership.term));
    this.gauge('broker_connected', '1 if RabbitMQ is connected.', () => readiness.connections.broker);
    this.gauge('redis_connected', '1 if Redis is connected.', () => readiness.connections.redis);
    this.gauge('index_items', 'Items in the index.', () => index.report.items);
    this.gauge('index_applied', 'The number of the last change in the index.', () => index.report.applied);
    const lag = new Histogram({
      name: 'chancery_index_lag_seconds',
      help: "From the commit of another node's change, by the database's clock, until it is in the index.",
      buckets: exponentialBuckets(0.002, 1.25, 32).map((seconds) => Number(seconds.toPrecision(2))),
      registers: [this.registry],
    });
    index.onLag = (seconds) => lag.observe(seconds);
    new Counter({
      name: 'chancery_index_changes_total',
      help: "Other nodes' changes that were applied, by how they arrived.",
      labelNames: ['from'],
      registers: [this.registry],
      collect(): void {
        this.reset();
        this.inc({ from: 'broker' }, index.report.appliedFromBroker);
        this.inc({ from: 'log' }, index.report.appliedFromLog);
      },
    });
  }

  observe({ request, statusCode, elapsedTime }: FastifyReply): void {
    const labels = { method: request.method, route: request.routeOptions.url ?? 'unknown', status: statusCode };
    this.requests.observe(labels, elapsedTime / 1000);
  }

  private gauge(name: string, help: string, read: () => number | boolean | null): void {
    new Gauge({
      name: `chancery_${name}`,
      help,
      registers: [this.registry],
      collect(): void {
        this.set(Number(read()));
      },
    });
  }
}
