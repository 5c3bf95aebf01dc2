import { Injectable } from '@nestjs/common';
import type { Page } from '#libs/platform';
import { DEAD_LETTERS } from './broker.js';
import { Bus } from './bus.js';

const EXCERPT_BYTES = 200;

export interface DeadLetter {
  at: Date;
  node: string;
  topic: string;
  reason: string;
  deliveries: number;
  size: number;
  excerpt: string;
}

/** Messages that a node could not handle. They are kept for diagnosis only: the log has what they should have said. */
@Injectable()
export class DeadLetters {
  constructor(private readonly bus: Bus) {}

  /** The oldest ones, which stay in their queue. */
  async peek(limit: number): Promise<Page<DeadLetter>> {
    const page = await this.bus.broker?.use(async (channel) => {
      const { messageCount: total } = await channel.checkQueue(DEAD_LETTERS);
      const items: DeadLetter[] = [];
      while (items.length < limit) {
        const message = await channel.get(DEAD_LETTERS);
        if (!message) break;
        const { node, topic, reason, deliveries } = (message.properties.headers ?? {}) as DeadLetter;
        const [size, excerpt] = [message.content.length, message.content.toString('utf8', 0, EXCERPT_BYTES)];
        items.push({
          at: new Date(Number(message.properties.timestamp)),
          node,
          topic,
          reason,
          deliveries,
          size,
          excerpt,
        });
      }
      return { items, total, next: null };
    });
    return page ?? { items: [], total: 0, next: null };
  }

  async clear(): Promise<void> {
    await this.bus.broker?.use((channel) => channel.purgeQueue(DEAD_LETTERS));
  }
}
