import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Problem } from '#libs/platform';
import type { DownloadEvents } from '../../api/download-events.js';
import { sendFile } from '../../http/downloads.js';
import { optionalText } from './parameters.js';
import { checked } from './route.js';
import type { Services } from './services.js';
import { readUrlEncoded } from './wire/read.js';

const query = z.object({ uuid: optionalText, path: optionalText, inline: z.unknown().optional() });

/** `/OpenKM/Download`, the address in the links that OpenKM hands out. */
export async function download(
  reply: FastifyReply,
  { dashboard, datastore, places }: Services,
  events: DownloadEvents,
): Promise<void> {
  const { actor, method, headers, url } = reply.request;
  const { uuid, path, inline } = checked(query, readUrlEncoded(url.replace(/^[^?]*\??/, '')));
  const reference = uuid ?? path;
  if (!reference) throw new Problem('bad-request', 'Name the document with uuid or path.');
  const item = await places.get(actor!, reference, 'document');
  await events.ofItem(reply.request, item, 'download');
  const { name, sha256, size, mimeType } = item.row;
  if (method === 'GET' && !headers.range) await dashboard.noteDownload(actor!, item);
  const file = await datastore.blobs.openWhole(sha256!, size!);
  await sendFile(reply, file, {
    tag: sha256!,
    name,
    mimeType: mimeType!,
    inline: inline !== undefined && inline !== 'false',
  });
}
