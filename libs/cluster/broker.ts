import { connect } from 'amqplib';
import type { Channel, ChannelModel, ConsumeMessage, Options, RecoveringChannelModel } from 'amqplib';
import { errorMessage, log, Problem, withDeadline } from '#libs/platform';

export const EXCHANGE = 'chancery.cluster';
export const DEAD_LETTERS = 'chancery.dead-letters';

const DEADLINE_MS = 3_000;
const PREFETCH = 200;
const MAX_QUEUE_BYTES = 256 * 2 ** 20;
const DEAD_LETTER_LIMITS = { 'x-max-length': 1_000, 'x-max-length-bytes': MAX_QUEUE_BYTES };

interface BrokerOptions {
  url: string;
  queue: string;
  queueLength: number;
  queueExpiryMs: number;
  onMessage: (message: ConsumeMessage, channel: Channel) => void;
}

const ignore = (): undefined => undefined;
const unavailable = (cause?: unknown): Problem =>
  new Problem('broker-unavailable', 'RabbitMQ does not answer.', { cause, retryAfterSeconds: 5 });

async function openChannel(model: ChannelModel): Promise<Channel> {
  const channel = await model.createChannel();
  return channel.on('error', (err: unknown) => log.debug({ err }, 'The broker closed a channel'));
}

/** A queue that was declared with other limits is replaced. What it held is in the log. */
async function declareQueue(model: ChannelModel, name: string, options: Options.AssertQueue): Promise<void> {
  let channel = await openChannel(model);
  try {
    await channel.assertQueue(name, options);
  } catch {
    channel = await openChannel(model);
    await channel.deleteQueue(name);
    await channel.assertQueue(name, options);
  }
  await channel.close();
}

/** The connection to RabbitMQ. It comes back by itself, and nobody ever waits for it. */
export class Broker {
  private connection?: RecoveringChannelModel;
  private open?: { model: ChannelModel; channel: Channel; congested: boolean };

  constructor(private readonly options: BrokerOptions) {}

  get connected(): boolean {
    return Boolean(this.open);
  }

  async start(): Promise<void> {
    const url = new URL(this.options.url);
    if (!url.searchParams.has('heartbeat')) url.searchParams.set('heartbeat', '5');
    const setup = (model: ChannelModel): Promise<void> => this.setUp(model);
    this.connection = await connect(url.href, {
      timeout: 2 * DEADLINE_MS,
      noDelay: true,
      recovery: { waitForConnect: false, maxDelay: 2_000, setup },
    });
    let lastFailure: string | undefined;
    const lost = (error: Error): void => {
      this.open = undefined;
      if (errorMessage(error) !== lastFailure) log.warn({ reason: errorMessage(error) }, 'RabbitMQ is unreachable');
      lastFailure = errorMessage(error);
    };
    this.connection.on('error', ignore).on('disconnect', lost).on('connect-failed', lost);
    this.connection.on('connect', () => {
      lastFailure = undefined;
      log.info('Connected to RabbitMQ');
    });
  }

  async stop(): Promise<void> {
    this.open = undefined;
    if (this.connection) await withDeadline(this.connection.close(), 1_000, unavailable).catch(ignore);
  }

  /** Drops the message, rather than keep it, while the broker is away or takes no more. */
  publish(topic: string, body: Buffer, options: Options.Publish): void {
    const { open } = this;
    if (!open || open.congested) return;
    try {
      open.congested = !open.channel.publish(EXCHANGE, topic, body, options);
    } catch (err) {
      log.debug({ err }, 'A message was not published');
    }
  }

  /** On a channel of its own. Closing it returns what `work` fetched and did not acknowledge. */
  async use<T>(work: (channel: Channel) => Promise<T>): Promise<T> {
    if (!this.open) throw unavailable();
    const result = openChannel(this.open.model).then((channel) =>
      work(channel).finally(() => channel.close().catch(ignore)),
    );
    return withDeadline(result, DEADLINE_MS, unavailable).catch((cause: unknown) => Promise.reject(unavailable(cause)));
  }

  private async setUp(model: ChannelModel): Promise<void> {
    const { queue, queueLength, queueExpiryMs, onMessage } = this.options;
    const limits = { 'x-max-length': queueLength, 'x-max-length-bytes': MAX_QUEUE_BYTES, 'x-expires': queueExpiryMs };
    await declareQueue(model, queue, { durable: true, arguments: limits });
    await declareQueue(model, DEAD_LETTERS, { durable: true, arguments: DEAD_LETTER_LIMITS });

    const channel = await openChannel(model);
    const open = { model, channel, congested: false };
    // Only a new connection runs this set-up again.
    const reconnect = (): void => void setImmediate(() => void model.close().catch(ignore));
    channel.on('close', reconnect).on('drain', () => (open.congested = false));
    await channel.assertExchange(EXCHANGE, 'topic', { durable: true });
    await channel.bindQueue(queue, EXCHANGE, '#');
    await channel.prefetch(PREFETCH);
    await channel.consume(queue, (message) => (message ? onMessage(message, channel) : reconnect()));
    this.open = open;
  }
}
