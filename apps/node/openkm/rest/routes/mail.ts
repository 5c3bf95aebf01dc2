import { z } from 'zod';
import { cleanName, whenTaken } from '#libs/openkm';
import { bean, list } from '../answers.js';
import { nodeBean, nodeBeans } from '../node-beans.js';
import { date, many, optional, optionalText, text, textOrEmpty } from '../parameters.js';
import { route, type Route } from '../route.js';
import { routesOn } from './nodes.js';

const on = routesOn('mail');
const mail = bean('mail');
const addresses = many(z.string());
/** Each part may hold several values, with semicolons between. */
const joined = addresses.transform((parts) =>
  parts.flatMap((part) => part.split(';').map((one) => one.trim())).filter(Boolean),
);
const letter = { from: optionalText, subject: textOrEmpty, body: textOrEmpty };

const importing = (name: string, extension: 'eml' | 'msg'): Route =>
  route(
    `POST mail/${name}`,
    { body: { file: 'content' }, takes: { dstId: text }, gives: mail },
    async ({ dstId }, call) => {
      const { actor, file, mails, places } = call;
      const parent = (await places.get(actor, dstId, 'folder')).require(actor, 'write');
      return nodeBean(call, await mails.import(actor, parent, await file.onDisk(), extension));
    },
  );

export const MAIL_ROUTES: Route[] = [
  route(
    'POST mail/create',
    {
      body: { bean: 'mail' },
      takes: {
        ...{ path: text, from: optionalText, to: addresses, cc: addresses, bcc: addresses, reply: addresses },
        ...{ subject: textOrEmpty, content: textOrEmpty, mimeType: optionalText },
        ...{ sentDate: optional(date), receivedDate: optional(date) },
      },
      gives: mail,
    },
    async ({ path, reply, content, mimeType, sentDate, receivedDate, ...headers }, call) => {
      const { parent, name } = await call.places.forNew(call.actor, path);
      const body = mimeType?.startsWith('text/html') ? { html: content } : { text: content };
      const fields = { ...headers, ...body, replyTo: reply, date: sentDate };
      return nodeBean(call, await call.mails.create(call.actor, parent, name, fields, receivedDate));
    },
  ),
  importing('importEml', 'eml'),
  importing('importMsg', 'msg'),
  on(
    'POST mail/createAttachment',
    { body: { file: 'content' }, takes: { docName: text }, gives: bean('document') },
    async (item, call, { docName }) => {
      const name = cleanName(docName);
      const added = await call.attachments.add(call.actor, item.id, name, call.file).catch(whenTaken(item, name));
      return nodeBean(call, added, true);
    },
  ),
  on('GET mail/getAttachments', { gives: list('documents', 'document') }, async (item, call) =>
    nodeBeans(call, await call.contents.children(call.actor, item, ['document', 'mail']), true),
  ),
  on(
    'DELETE mail/deleteAttachment',
    { takes: { docId: text } },
    async ({ id }, { actor, attachments, places }, given) =>
      attachments.remove(actor, id, (await places.get(actor, given.docId)).id),
  ),
  route(
    'POST mail/sendMail',
    { body: 'parts', takes: { ...letter, recipient: joined } },
    ({ recipient, from, subject, body }, { actor, mailSender }) =>
      mailSender.send(actor, { to: recipient, replyTo: from, subject, html: body }),
  ),
  route(
    'POST mail/sendMailWithAttachments',
    { body: 'parts', takes: { ...letter, to: joined, cc: joined, bcc: joined, docsId: joined, dstId: optionalText } },
    async ({ from, body, docsId, dstId, ...headers }, { actor, mailSender, places }) => {
      const attached = [];
      for (const id of new Set(docsId)) attached.push(await places.get(actor, id, 'document'));
      const filedIn = dstId === undefined ? undefined : await places.get(actor, dstId, 'folder');
      await mailSender.send(actor, { ...headers, replyTo: from, html: body, attached, filedIn });
    },
  ),
];
