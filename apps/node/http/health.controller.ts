import { Controller, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Endpoint } from './endpoint.js';
import { Metrics } from './metrics.js';
import { Readiness } from './readiness.js';

const health = z.object({ status: z.string(), detail: z.string().optional() }).meta({ id: 'Health' });

@ApiTags('Operations')
@Controller()
export class HealthController {
  constructor(
    private readonly metrics: Metrics,
    private readonly readiness: Readiness,
  ) {}

  @Endpoint('GET healthz', { access: 'public', summary: 'Whether the process is alive', returns: health })
  alive(): z.infer<typeof health> {
    return { status: 'alive' };
  }

  @Endpoint('GET readyz', { access: 'public', summary: 'Whether the node takes requests; else 503', returns: health })
  ready(@Res({ passthrough: true }) reply: FastifyReply): z.infer<typeof health> {
    const detail = this.readiness.obstacle;
    if (detail) reply.status(503);
    return { status: detail ? 'not ready' : 'ready', detail };
  }

  @Endpoint('GET metrics', { access: 'public', summary: "This node's figures, for Prometheus", returns: 'text/plain' })
  figures(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    reply.type(this.metrics.registry.contentType);
    return this.metrics.registry.metrics();
  }
}
