import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { onCleanup } from './cleanup.js';

/** An HTTP server on loopback until the test file ends. */
export async function serve(
  handle: (request: IncomingMessage, response: ServerResponse) => unknown,
  host = '127.0.0.1',
  port = 0,
): Promise<{ url: string; close(): void }> {
  const server = createServer(handle).listen(port, host);
  await once(server, 'listening');
  const close = (): void => server.close().closeAllConnections();
  onCleanup(close);
  return { url: `http://${host}:${(server.address() as AddressInfo).port}`, close };
}

interface StandIn {
  name: string;
  url: string;
  ready: boolean;
  /** What it does with a request. Health checks pass all the same, as they do just before a fault is noticed. */
  fault?: 'hang' | 'drop' | 'unavailable';
  /** The method and URL of each request, health checks aside. */
  received: string[];
  close(): void;
}

/** Takes a node's place behind a balancer, and fails on demand. Answers with its name and the headers, after `?delay=` ms. */
export async function startStandIn(name: string, host?: string, port?: number): Promise<StandIn> {
  async function handle(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    if (request.url === '/readyz') return response.writeHead(standIn.ready ? 200 : 503).end();
    standIn.received.push(`${request.method} ${request.url}`);
    await text(request);
    if (standIn.fault === 'hang') return undefined;
    if (standIn.fault === 'drop') return request.socket.destroy();
    if (standIn.fault === 'unavailable') return response.writeHead(503).end();
    await sleep(Number(new URL(request.url!, standIn.url).searchParams.get('delay')));
    return response.setHeader('content-type', 'application/json').end(JSON.stringify({ name, ...request.headers }));
  }
  const standIn: StandIn = { name, ready: true, received: [], ...(await serve(handle, host, port)) };
  return standIn;
}
