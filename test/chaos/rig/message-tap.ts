import { connect } from 'amqplib';

const EXCHANGE = 'chancery.cluster';
const TOPIC = 'index.changes';
const SENDER = 'chaos';

/** Publishes copies of the nodes' messages, with their signatures, until the returned function is called. */
export async function copyMessages(
  brokerUrl: string,
  copiesOf: (body: Buffer, earlier: Buffer) => Buffer[],
): Promise<() => Promise<void>> {
  const connection = await connect(brokerUrl);
  connection.on('error', () => undefined); // Closing it fails too.
  const channel = await connection.createChannel();
  const { queue } = await channel.assertQueue('', { exclusive: true });
  await channel.bindQueue(queue, EXCHANGE, TOPIC);
  const seen: { body: Buffer; headers: unknown }[] = [];
  await channel.consume(
    queue,
    (message) => {
      if (!message || message.properties.appId === SENDER) return;
      const { content: body, properties } = message;
      seen.push({ body, headers: properties.headers });
      const earlier = seen[Math.floor(seen.length / 2)];
      for (const copy of copiesOf(body, earlier.body)) {
        const headers = copy === earlier.body ? earlier.headers : properties.headers;
        channel.publish(EXCHANGE, TOPIC, copy, { appId: SENDER, headers });
      }
    },
    { noAck: true },
  );
  return () => connection.close();
}

/** A node that believed it would apply the last change a second time, in place of the next. */
export function posingAsNext(body: Buffer): Buffer {
  const { topic, payload } = JSON.parse(body.toString()) as { topic: string; payload: { seq: number; ts: number }[] };
  const last = payload.at(-1)!;
  const next = { ...last, seq: last.seq + 1, ts: last.ts + 1, previousTs: last.ts };
  return Buffer.from(JSON.stringify({ topic, payload: [next] }));
}
