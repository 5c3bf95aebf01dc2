// An expected answer is written once, as the exact JSON. Its XML has the same fields in the same order.

/** Text that JSON shows as something else. */
export const shownAs = (json: number, text: string) => ({ toJSON: () => json, toString: () => text });
export const V1 = shownAs(1, '1.0');

/** Stand for what differs from run to run. */
export const UUID = 'UUID';
export const NOW = 'NOW';
export const SCORE = 0;

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export function xmlOf(name: string, value: unknown): string {
  if (value === undefined) return '';
  if (Array.isArray(value)) return value.map((one) => xmlOf(name, one)).join('');
  if (typeof value !== 'object' || 'toJSON' in value!) {
    return `<${name}>${String(value).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')}</${name}>`;
  }
  const { '@xsi.type': type, ...fields } = value as Record<string, string>;
  const inner = Object.entries(fields).map(([field, held]) => xmlOf(field, held));
  if (inner.length === 0) return `<${name}/>`;
  return `<${name}${type ? ` ${XSI} xsi:type="${type}"` : ''}>${inner.join('')}</${name}>`;
}

/** Times before 2025 come from the tests, and are compared. */
export const masked = (text: string): string =>
  text
    .replace(
      /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}(-[0-9A-Z+](?=["<]))?/g,
      (_, __, check) => UUID + (check ? '-X' : ''),
    )
    .replace(/20(2[5-9]|[3-9]\d)-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}\+05:30/g, NOW)
    .replace(/(?<=\/)[0-9a-f]{8}(?=-)/g, 'PREFIX')
    .replace(/(?<=score(":|>))\d+/g, String(SCORE));

const shared = (author: string, path: string) => ({
  ...{ author, categories: undefined, created: NOW, keywords: undefined, notes: undefined, path, permissions: 15 },
  ...{ subscribed: false, subscriptors: undefined, uuid: UUID },
});

/** The beans of one user's items. `changes` keep the place of the fields that they replace. */
export const beansOf = (author: string, md5: (content: string) => string) => {
  const version = (content: string, changes = {}) => ({
    ...{ actual: true, author, checksum: md5(content), comment: undefined, created: NOW, name: V1 },
    ...{ size: Buffer.byteLength(content), ...changes },
  });
  return {
    version,
    folder: (path: string, changes = {}) => ({ ...shared(author, path), hasChildren: false, ...changes }),
    lock: (nodePath: string) => ({ nodePath, owner: author, token: `${UUID}-X` }),
    document: (path: string, content: string, changes = {}) => ({
      ...shared(author, path),
      ...{ actualVersion: version(content), checkedOut: false, cipherName: undefined, convertibleToPdf: true },
      ...{ convertibleToSwf: false, description: undefined, language: undefined, lastModified: NOW },
      ...{ lockInfo: undefined, locked: false, mimeType: 'text/plain', signed: false, title: undefined, ...changes },
    }),
    mail: (path: string, changes = {}) => ({
      ...shared(author, path),
      ...{ bcc: undefined, cc: undefined, content: 'The crates are ready.', from: 'sales@example.com' },
      ...{ hasAttachments: false, mimeType: 'text/plain', receivedDate: NOW, reply: undefined },
      ...{ sentDate: '2024-03-17T15:00:00.000+05:30', size: 0, subject: 'Crates', to: 'north@example.com', ...changes },
    }),
  };
};
