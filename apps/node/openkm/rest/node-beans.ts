import {
  bitsOf,
  kindOf,
  okmPathOf,
  type Base,
  type LabelValues,
  type MailText,
  type SummedVersion,
} from '#libs/openkm';
import { SYSTEM } from '#libs/platform';
import type { Located, Note } from '#libs/repository';
import type { Call } from './route.js';
import type { Bean } from './wire/bean.js';

const CHECK_CHARACTERS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ+';

function checkCharacter(id: string): string {
  const sum = [...id.replaceAll('-', '')].reduce((total, digit, n) => total + (36 - n) * parseInt(digit, 16), 0);
  return CHECK_CHARACTERS[(37 - (sum % 37)) % 37];
}

export const lockBean = (item: Located): Bean => ({
  nodePath: okmPathOf(item),
  owner: item.row.lock!.owner,
  token: `${item.id}-${checkCharacter(item.id)}`,
});

export const noteBean = ({ author, createdAt, id, text }: Note): Bean => ({
  author,
  date: new Date(createdAt),
  path: id,
  text,
});

export const versionBean = ({ row }: Located, version: SummedVersion): Bean => ({
  actual: version.version === row.version,
  author: version.createdBy,
  checksum: version.md5,
  comment: version.comment,
  created: version.createdAt,
  name: version.version,
  size: version.size,
});

export const baseBean = ({ path, id }: Base): Bean => ({
  ...{ author: SYSTEM.name, created: new Date(0), path, permissions: bitsOf(['read']), subscribed: false },
  ...{ uuid: id, hasChildren: true },
});

function sharedFields({ actor }: Call, item: Located, categories: Bean[]): Bean {
  const { row } = item;
  return {
    author: row.createdBy,
    categories,
    created: row.createdAt,
    keywords: row.keywords,
    notes: row.notes.map(noteBean),
    path: okmPathOf(item),
    permissions: bitsOf(item.rightsOf(actor)),
    subscribed: row.subscribers.length > 0,
    subscriptors: row.subscribers,
    uuid: item.id,
  };
}

function documentFields({ conversions }: Call, item: Located, version?: SummedVersion, labels: LabelValues = {}): Bean {
  const { row } = item;
  return {
    actualVersion: version && versionBean(item, version),
    checkedOut: row.lock?.checkedOut ?? false,
    cipherName: labels.cipherName,
    convertibleToPdf: conversions.makesPdfOf(row.mimeType!),
    convertibleToSwf: false,
    description: row.description,
    language: labels.language,
    lastModified: version?.createdAt ?? row.modifiedAt,
    lockInfo: row.lock && lockBean(item),
    locked: row.lock !== null,
    mimeType: row.mimeType,
    signed: labels.signed ?? false,
    title: row.title,
  };
}

function mailFields({ row }: Located, text: MailText | undefined, hasAttachments: boolean): Bean {
  const headers = row.mail ?? text;
  return {
    bcc: headers?.bcc,
    cc: headers?.cc,
    content: text?.content,
    from: headers?.from,
    hasAttachments,
    mimeType: text?.mimeType ?? 'text/plain',
    receivedDate: row.createdAt,
    reply: headers?.replyTo,
    sentDate: headers?.sentAt ? new Date(headers.sentAt) : undefined,
    size: row.size,
    subject: headers?.subject,
    to: headers?.to,
  };
}

/** A Document, Folder or Mail for each item, with a few queries for all. `asDocuments` shows mails as files. */
export async function nodeBeans(call: Call, items: Located[], asDocuments = false): Promise<Bean[]> {
  const { actor } = call;
  const documents = new Set(items.filter((item) => asDocuments || kindOf(item) === 'document'));
  const categories = await call.items.readable(actor, [...new Set(items.flatMap(({ row }) => row.categories))]);
  const containers = [...items.filter((item) => !documents.has(item)), ...categories];
  const [versions, labels, parents] = await Promise.all([
    documents.size > 0 ? call.histories.current([...documents]) : undefined,
    documents.size > 0 ? call.labels.of([...documents].map(({ id }) => id)) : undefined,
    containers.length > 0 ? call.contents.withChildren(actor, containers) : new Set<string>(),
  ]);
  const categoryBeans = new Map<string, Bean>(
    categories.map((one) => [one.id, { ...sharedFields(call, one, []), hasChildren: parents.has(one.id) }]),
  );
  const ownFields = async (item: Located): Promise<Bean> => {
    if (documents.has(item)) return documentFields(call, item, versions?.get(item.id), labels?.get(item.id));
    if (item.isContainer) return { hasChildren: parents.has(item.id) };
    return mailFields(item, await call.mails.textOf(item), parents.has(item.id));
  };

  const beans: Bean[] = [];
  for (const item of items) {
    const held = item.row.categories.map((id) => categoryBeans.get(id)).filter((bean) => bean !== undefined);
    beans.push({ ...sharedFields(call, item, held), ...(await ownFields(item)) });
  }
  return beans;
}

export const nodeBean = async (call: Call, item: Located, asDocument = false): Promise<Bean> =>
  (await nodeBeans(call, [item], asDocument))[0];
