import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { cleanUp, onCleanup, temporaryFolder } from './cleanup.js';

const CONNECTIONS = 500;

async function startSharedPostgres(): Promise<string> {
  const { startPostgres } = await import('./services.js');
  return (await startPostgres(CONNECTIONS)).url;
}

/**
 * Gives the run a folder, and a socket in it that answers with the URL of the shared PostgreSQL.
 * The server starts when a test first asks, so a run that needs none pays nothing.
 */
export default async function setup(): Promise<() => Promise<void>> {
  const folder = await temporaryFolder();
  process.env.TEST_RUN_FOLDER = folder;

  let postgres: Promise<string> | undefined;
  const desk = createServer((socket) => {
    postgres ??= startSharedPostgres();
    socket.on('error', () => undefined);
    postgres.then(
      (url) => socket.end(JSON.stringify({ url })),
      (error) => socket.end(JSON.stringify({ error: String(error) })),
    );
  });
  await once(desk.listen(join(folder, 'postgres.sock')), 'listening');
  onCleanup(() => desk.close());
  return cleanUp;
}
