import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { LOOPBACK, reservePort } from '../../../apps/cli/launcher/ports.js';
import { onCleanup } from '../../support/cleanup.js';

/**
 * `reset` ends connections. `silent` holds all bytes back, as a pulled cable does. `deaf` holds back only the
 * server's, so that it commits what the client never hears of. `noisy` flips bits in the server's.
 */
export type Condition = 'sound' | 'reset' | 'silent' | 'deaf' | 'noisy';

const CHUNKS_PER_FLIP = 5;

/** A TCP link on loopback from one client to one server, which can be made to fail. */
export class Relay {
  private condition: Condition = 'sound';
  private readonly sockets = new Set<Socket>();
  private readonly held = new Map<Socket, (() => void)[]>();
  private chunks = 0;

  /** `url` is the server's, with the relay's port. */
  private constructor(readonly url: string) {}

  static async to(serverUrl: string): Promise<Relay> {
    const url = new URL(serverUrl);
    const [serverPort, port] = [Number(url.port), await reservePort()];
    url.port = String(port);
    const relay = new Relay(url.href);
    const listener = createServer({ noDelay: true, allowHalfOpen: true }, (client) => relay.accept(client, serverPort));
    await once(listener.listen(port, LOOPBACK), 'listening');
    onCleanup(() => {
      listener.close();
      relay.set('reset');
    });
    return relay;
  }

  /** What was held back arrives late, or after a reset never. */
  set(condition: Condition): void {
    this.condition = condition;
    if (condition === 'reset') for (const socket of this.sockets) socket.destroy();
    if (condition !== 'reset' && condition !== 'sound') return;
    for (const deliver of [...this.held.values()].flat()) deliver();
    this.held.clear();
  }

  private accept(client: Socket, serverPort: number): void {
    if (this.condition === 'reset') return void client.resetAndDestroy();
    const server = connect({ port: serverPort, host: LOOPBACK, noDelay: true, allowHalfOpen: true });
    this.carry(client, server, false);
    this.carry(server, client, true);
  }

  private carry(from: Socket, to: Socket, isAnswer: boolean): void {
    const pass = (deliver: () => void): void => {
      if (this.condition !== 'silent' && !(this.condition === 'deaf' && isAnswer)) return deliver();
      if (!this.held.has(from)) this.held.set(from, []);
      this.held.get(from)!.push(deliver);
    };
    this.sockets.add(from);
    from.on('data', (chunk: Buffer) => {
      if (this.condition === 'noisy' && isAnswer && ++this.chunks % CHUNKS_PER_FLIP === 0)
        chunk[this.chunks % chunk.length] ^= 1 << (this.chunks % 8);
      pass(() => to.write(chunk));
    });
    from.on('end', () => pass(() => to.end()));
    from.on('error', () => undefined); // It closes next.
    from.on('close', () => {
      this.sockets.delete(from);
      pass(() => to.destroySoon());
    });
  }
}
