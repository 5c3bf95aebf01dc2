import { extname } from 'node:path';
import type { FieldValue } from '#libs/forms';
import type { IndexDocument } from '#libs/index-engine';
import { nameKey } from '#libs/platform';
import { permissionsKey, type ItemRow } from '#libs/repository';

/** Raise it whenever this file would index the same item differently: saved indexes are then rebuilt. */
export const MAPPING_VERSION = 1;

export const propertyField = (name: string): string => `property ${name.toLowerCase()}`;

const time = (date: Date | string): number => new Date(date).getTime();

function numberIn(value: FieldValue): number {
  if (typeof value !== 'string') return NaN;
  if (/^-?\d+(\.\d+)?$/.test(value)) return Number(value);
  return /^\d{4}-\d\d-\d\d(T|$)/.test(value) ? Date.parse(value) : NaN;
}

/** Each value goes in as words, as a whole and as a number, so a changed definition needs no re-indexing. */
function addProperties({ text, tags, numbers }: IndexDocument, { properties }: ItemRow): string[] {
  const words: string[] = [];
  for (const group of Object.keys(properties).sort()) {
    for (const name of Object.keys(properties[group]).sort()) {
      const value = properties[group][name];
      const values = [value].flat().map(String);
      const field = propertyField(name);
      text[field] = [text[field] ?? [], values].flat();
      tags[field] = [...(tags[field] ?? []), ...values.map(nameKey)];
      if (Number.isFinite(numberIn(value))) numbers[field] = numberIn(value);
      if (typeof value !== 'boolean') words.push(...values);
    }
  }
  tags.group = Object.keys(properties).map(nameKey).sort();
  return words;
}

function addMail({ text, numbers }: IndexDocument, { mail }: ItemRow): string[] {
  if (!mail) return [];
  const recipients = [...mail.to, ...mail.cc, ...mail.bcc];
  Object.assign(text, { from: mail.from, to: recipients, subject: mail.subject });
  if (mail.sentAt) numbers.sentAt = time(mail.sentAt);
  return [mail.subject, mail.from, ...recipients];
}

/** The same document for a row from the database and for one from a log entry, where dates are text. */
export function indexDocumentOf(item: ItemRow, body: string): IndexDocument {
  const permissions = item.permissions && permissionsKey(item.permissions);
  const document: IndexDocument = {
    id: item.id,
    parentId: item.parentId,
    permissions,
    text: {},
    tags: {},
    numbers: {},
  };
  if (item.root) return document;

  const extension = item.sha256 ? nameKey(extname(item.name).slice(1)) : '';
  const notes = item.notes.map(({ text }) => text);
  document.text = {
    name: item.name,
    title: item.title ?? '',
    description: item.description ?? '',
    keywords: item.keywords,
    note: notes,
    body,
  };
  document.tags = {
    name: [item.nameKey],
    type: [item.type],
    typeOrExtension: extension ? [item.type, extension] : [item.type],
    mimeType: item.mimeType ? [item.mimeType] : [],
    author: [nameKey(item.createdBy)],
    keyword: item.keywords.map(nameKey),
    category: item.categories,
    year: [String(new Date(item.modifiedAt).getUTCFullYear())],
    lockedBy: item.lock ? [nameKey(item.lock.owner)] : [],
  };
  document.numbers = {
    createdAt: time(item.createdAt),
    modifiedAt: time(item.modifiedAt),
    ...(item.size !== null && { size: item.size }),
  };
  document.text.meta = [...notes, ...addProperties(document, item), ...addMail(document, item)];
  return document;
}
