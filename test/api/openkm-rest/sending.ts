import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { expect } from 'vitest';
import { client, onCleanup } from '../../support/index.js';
import type { Part } from './caller.js';
import type { Wire } from './wire.js';

async function mailServer(url: string): Promise<object[]> {
  const received: object[] = [];
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    onData: async (stream, { envelope }, done) => {
      const { from, replyTo, bcc, subject, html, attachments } = await PostalMime.parse(await buffer(stream));
      received.push({
        ...{
          recipients: envelope.rcptTo.map(({ address }) => address),
          from: from?.address,
          replyTo: replyTo?.[0].address,
        },
        ...{ bcc, subject, html: html?.trim() },
        files: attachments.map(({ filename, content }) => [filename, Buffer.from(content as ArrayBuffer).toString()]),
      });
      done();
    },
  });
  const listening = server.listen(0, '127.0.0.1');
  await once(listening, 'listening');
  onCleanup(() => server.close());
  await client(url)
    .patch('/settings')
    .send({ 'mail.url': `smtp://127.0.0.1:${(listening.address() as AddressInfo).port}` })
    .expect(200);
  return received;
}

export async function sending(wire: Wire): Promise<void> {
  const received = await mailServer(wire.url);
  const dstId = await wire.newFolder('sent');
  const docsId = await wire.newDocument(`${dstId}/a.txt`, 'text');
  const letter: Part[] = [
    ['from', 'me@example.com'],
    ['subject', 'Größe'],
    ['body', '<p>Ready</p>'],
  ];
  const mail = { from: 'chancery@localhost', replyTo: 'me@example.com', subject: 'Größe', html: '<p>Ready</p>' };

  const recipients: Part[] = [
    ['recipient', 'a@example.com; b@example.com'],
    ['recipient', 'c@example.com'],
  ];
  await wire.none('POST mail/sendMail', { parts: [...letter, ...recipients] });
  const parts: Part[] = [...letter, ['to', 'a@example.com'], ['bcc', 'b@example.com'], ['docsId', docsId]];
  await wire.fails('POST mail/sendMailWithAttachments', { as: 'auditor', parts }, /^PathNotFoundException: /);
  await wire.none('POST mail/sendMailWithAttachments', { parts: [...parts, ['dstId', dstId]] });
  expect(received).toEqual([
    { ...mail, recipients: ['a@example.com', 'b@example.com', 'c@example.com'], files: [] },
    { ...mail, recipients: ['a@example.com', 'b@example.com'], files: [['a.txt', 'text']] },
  ]);
  const filed = { subject: 'Größe', bcc: 'b@example.com', hasAttachments: true };
  expect(await wire.read('GET mail/getChildren', { fldId: dstId })).toMatchObject({ mail: filed });
  await wire.none('PUT folder/purge', { query: { fldId: dstId } });
}
