import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, createServer, isIPv6 } from 'node:net';
import { errorCode, errorMessage, StartupError } from '#libs/platform';

export const LOOPBACK = '127.0.0.1';

/** Below the range that outgoing connections draw from, so that none takes a port while its server restarts. */
const PRIVATE_PORTS = [12_000, 32_000] as const;

async function tryListening(host: string, port: number): Promise<void> {
  const server = createServer((socket) => socket.destroy()).listen(port, host);
  await once(server, 'listening');
  await once(server.close(), 'close');
}

/**
 * A free TCP port. This process holds the UDP port of the same number for as long as it lives, which keeps
 * other launchers off it while no server listens there.
 */
export async function reservePort(): Promise<number> {
  for (;;) {
    const port = randomInt(...PRIVATE_PORTS);
    const reservation = createSocket('udp4').unref();
    try {
      await once(reservation.bind(port, LOOPBACK), 'listening');
      await tryListening(LOOPBACK, port);
      return port;
    } catch (error) {
      reservation.close();
      if (errorCode(error) !== 'EADDRINUSE') throw error;
    }
  }
}

/** The port that users connect to, checked before anything starts. 0 asks for any free one. */
export async function publicPort(host: string, port: number): Promise<number> {
  const chosen = port || (await reservePort());
  try {
    await tryListening(host, chosen);
    return chosen;
  } catch (error) {
    throw new StartupError(
      errorCode(error) === 'EADDRINUSE'
        ? `Port ${chosen} on ${host} is already in use. Stop what listens there, or set CHANCERY_PORT to another port.`
        : `Cannot listen on port ${chosen} of ${host} (${errorMessage(error)}). Check CHANCERY_HOST and CHANCERY_PORT.`,
    );
  }
}

/** The address at which this machine reaches a server that listens on `host`. */
export function httpUrl(host: string, port: number): string {
  const reachable = host === '0.0.0.0' ? LOOPBACK : host === '::' ? '::1' : host;
  return `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}`;
}

export async function acceptsConnections(port: number): Promise<boolean> {
  const socket = connect(port, LOOPBACK);
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

export async function answersReady(url: string): Promise<boolean> {
  try {
    const response = await fetch(`${url}/readyz`, { signal: AbortSignal.timeout(5000) });
    await response.arrayBuffer();
    return response.ok;
  } catch {
    return false;
  }
}
