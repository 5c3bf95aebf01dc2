import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { onCleanup } from './cleanup.js';

const HEADER_BYTES = 12;
const TYPE_A = 1;
const FLAGS = { found: 0x8180, noSuchName: 0x8183 };
/** A pointer to the question's name, type A, class IN, 600 s to live as with Docker, and 4 bytes of address. */
const RECORD_START = [0xc0, HEADER_BYTES, 0, TYPE_A, 0, 1, 0, 0, 2, 88, 0, 4];

/** A DNS server on loopback that knows one single-label name, as Docker's knows a service. Returns its address. */
export async function startResolver(name: string, addresses: () => string[]): Promise<string> {
  const known = Buffer.from([name.length, ...Buffer.from(name), 0]);
  const socket = createSocket('udp4').on('message', (query, sender) => {
    const nameEnd = query.indexOf(0, HEADER_BYTES) + 1;
    const isKnown = query.subarray(HEADER_BYTES, nameEnd).equals(known);
    const answers = isKnown && query.readUInt16BE(nameEnd) === TYPE_A ? addresses() : [];
    const head = Buffer.from(query.subarray(0, nameEnd + 4));
    head.writeUInt16BE(isKnown ? FLAGS.found : FLAGS.noSuchName, 2);
    head.writeUInt16BE(answers.length, 6);
    head.writeUInt32BE(0, 8);
    const records = answers.map((address) => Buffer.from([...RECORD_START, ...address.split('.').map(Number)]));
    socket.send(Buffer.concat([head, ...records]), sender.port, sender.address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onCleanup(() => socket.close());
  return `127.0.0.1:${socket.address().port}`;
}
