import type { Item } from '../api/client.js';

/** A mail's extracted text starts with its subject and addresses, which the page shows apart. */
export function withoutHeaders(text: string, mail: Item['mail']): string {
  const headers = mail ? [mail.subject, mail.from, ...mail.to, ...mail.cc] : [];
  return headers.reduce(
    (rest, header) => (rest.startsWith(header) ? rest.slice(header.length).trimStart() : rest),
    text,
  );
}
