import sanitizeHtml from 'sanitize-html';
import type { Variables } from '../rows.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
const CHARACTERS = Object.fromEntries(Object.entries(ENTITIES).map(([character, entity]) => [entity, character]));
const MAX_SUBJECT_LENGTH = 500;
const RICH_TEXT: sanitizeHtml.IOptions = {
  allowedAttributes: { a: ['href'], '*': ['style'] },
  allowedStyles: { '*': { color: [/^[#\w(), .]+$/], 'text-align': [/^\w+$/] } },
};

export function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).join(', ');
  const text = typeof value === 'string' ? value : value === null ? '' : (JSON.stringify(value) ?? '');
  return text.replaceAll('\0', '').toWellFormed();
}

export const ownValue = (holder: unknown, name: string): unknown =>
  typeof holder === 'object' && holder && Object.hasOwn(holder, name) ? (holder as Variables)[name] : undefined;

/** Replaces `{amount}`, `{node.name}` and the like, once: what a value holds is never a placeholder. */
export function filled(template: string, facts: Variables, escape = (text: string) => text): string {
  return template.replace(/\{([^{}\s]+)\}/g, (_, key: string) => {
    const value = ownValue(facts, key) ?? key.split('.').reduce(ownValue, facts);
    return escape(textOf(value));
  });
}

function plainText(html: string): string {
  const withBreaks = html.replace(/<br \/>|<\/(p|div|li|tr|h\d|blockquote)>/g, '$&\n').replaceAll('<li>', '<li>- ');
  return sanitizeHtml(withBreaks, { allowedTags: [] })
    .replace(/&(amp|lt|gt|quot);/g, (entity) => CHARACTERS[entity])
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}

/** Values stay text. A body without any tag is taken as plain text, and keeps its line breaks. */
export function composed(subject: string, body: string, facts: Variables): Record<'subject' | 'text' | 'html', string> {
  const escape = (text: string): string => text.replace(/[&<>"']/g, (each) => ENTITIES[each]).replaceAll('\n', '<br>');
  const html = sanitizeHtml(
    /<\w[^>]*>/.test(body) ? filled(body, facts, escape) : escape(filled(body, facts)),
    RICH_TEXT,
  );
  const line = filled(subject, facts).replace(/\p{Cc}+/gu, ' ');
  return { subject: line.slice(0, MAX_SUBJECT_LENGTH).toWellFormed(), html, text: plainText(html) };
}
