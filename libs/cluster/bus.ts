import { createHash } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { Injectable } from '@nestjs/common';
import type { Channel, ConsumeMessage } from 'amqplib';
import { LRUCache } from 'lru-cache';
import { Installation } from '#libs/database';
import { Journal, type Change } from '#libs/journal';
import { batches, errorMessage, log, NodeIdentity, Settings, StartupError } from '#libs/platform';
import { Broker, DEAD_LETTERS } from './broker.js';
import { seal, unseal } from './envelope.js';

const CHANGES = 'index.changes';
const CHANGES_PER_MESSAGE = 200;
const MAX_MESSAGE_BYTES = 8 * 2 ** 20;

/** Carries messages to this node at once and, in a cluster, to the others over the topic exchange. */
@Injectable()
export class Bus {
  /** Absent unless `cluster.enabled` is set. */
  readonly broker?: Broker;
  private readonly topics = new EventEmitter();
  private readonly failures = new LRUCache<string, number>({ max: 1_000 });
  private deadLettered: (reason: string) => void = () => undefined;

  constructor(
    private readonly installation: Installation,
    private readonly node: NodeIdentity,
    private readonly settings: Settings,
    journal: Journal,
  ) {
    journal.onCommit((changes) => {
      for (const batch of batches(changes, CHANGES_PER_MESSAGE)) this.publish(CHANGES, batch);
    });
    if (!settings.get('cluster.enabled')) return;
    const url = settings.get('broker.url');
    if (!url) throw new StartupError('cluster.enabled is true, so broker.url must name a RabbitMQ server.');
    this.broker = new Broker({
      url,
      queue: `chancery.node.${node.installationId}`,
      queueLength: settings.get('cluster.queue.length'),
      queueExpiryMs: settings.get('cluster.queue.expiry.seconds') * 1000,
      onMessage: (message, channel) => this.receive(message, channel),
    });
  }

  /** Changes may come late, twice, out of order or not at all. */
  onChanges(listener: (changes: Change[]) => void): void {
    this.topics.on(CHANGES, listener);
  }

  on(topic: string, listener: () => void): void {
    this.topics.on(topic, listener);
  }

  onDeadLetter(listener: (reason: string) => void): void {
    this.deadLettered = listener;
  }

  publish(topic: string, payload: unknown): void {
    if (this.broker?.connected) {
      const { body, signature } = seal({ topic, payload }, this.installation.secret);
      const options = { contentType: 'application/json', appId: this.node.bootId, headers: { signature } };
      if (body.length <= MAX_MESSAGE_BYTES) this.broker.publish(topic, body, options);
    }
    this.topics.emit(topic, payload);
  }

  private receive(message: ConsumeMessage, channel: Channel): void {
    try {
      if (message.properties.appId !== this.node.bootId) {
        const opened = unseal(message.content, message.properties.headers?.signature, this.installation.secret);
        const { topic, payload } = opened as { topic: string; payload: unknown };
        this.topics.emit(topic, payload);
      }
      channel.ack(message);
    } catch (error) {
      try {
        this.refuse(message, channel, errorMessage(error));
      } catch (err) {
        log.debug({ err }, 'The channel closed before a message was settled');
      }
    }
  }

  /** Not the broker's own dead-lettering, which would also take in what a full queue drops. */
  private refuse(message: ConsumeMessage, channel: Channel, reason: string): void {
    const key = createHash('sha256').update(message.content).digest('base64');
    const deliveries = (this.failures.get(key) ?? 0) + 1;
    if (deliveries <= this.settings.get('cluster.redeliveries')) {
      this.failures.set(key, deliveries);
      return channel.nack(message, false, true);
    }
    this.failures.delete(key);
    const keep = this.settings.get('cluster.dead.letters') === 'keep';
    log.warn({ reason, deliveries }, keep ? 'A message was dead-lettered' : 'A message was discarded');
    if (keep) {
      const headers = { reason, deliveries, node: this.node.name, topic: message.fields.routingKey };
      channel.sendToQueue(DEAD_LETTERS, message.content, { persistent: true, timestamp: Date.now(), headers });
      this.deadLettered(reason);
    }
    channel.ack(message);
  }
}
