import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { onCleanup, temporaryFolder } from '../../../test/support/cleanup.js';
import { ConversionWorkers, type ConversionLimits, type Source, type Target } from '../index.js';

export const PDF = 'application/pdf';

/** Real workers, with a folder for what goes in and comes out. */
export async function workbench(limits?: Partial<ConversionLimits>) {
  const folder = await temporaryFolder();
  const workers = new ConversionWorkers({ workers: 1, limits });
  onCleanup(() => workers.close());
  const newPath = (): string => join(folder, randomUUID());

  async function store(content: Buffer | string, mimeType = PDF): Promise<Source> {
    const path = newPath();
    await writeFile(path, content);
    return { path, name: 'a file', mimeType };
  }

  async function convert(source: Source, target: Target): Promise<Buffer> {
    const path = newPath();
    await workers.convert(source, target, path);
    return readFile(path);
  }

  async function typeset(text: string, notice?: string): Promise<Source> {
    const path = newPath();
    await workers.textToPdf((await store(text)).path, path, { notice });
    return { path, name: 'a text', mimeType: PDF };
  }

  async function textOf(source: Source, page = 1): Promise<string> {
    const svg = String(await convert(source, { format: 'svg', page, width: 10 }));
    return [...svg.matchAll(/<text [^>]*>([^<]*)/g)].map(([, word]) => word).join(' ');
  }

  const png = (source: Source, page = 1, width?: number) => convert(source, { format: 'png', page, width });
  return { workers, newPath, store, convert, typeset, textOf, png };
}

/** Serves a picture on loopback, and records who asks for it. */
export async function pictureServer(picture: Buffer) {
  const requests: unknown[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.writeHead(200, { 'content-type': 'image/png', connection: 'close' }).end(picture);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanup(() => server.close());
  return { requests, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/picture.png` };
}
