import { searchKind, type Field } from '#libs/forms';
import { Problem } from '#libs/platform';
import { compactDate, readDate } from '../dates.js';
import { withoutEntities } from '../entities.js';
import { OkmException } from '../exceptions.js';
import { fromLucene, quoted } from './lucene.js';
import { DOMAINS, type QueryParams } from './query-params.js';

const TYPES = { document: 'type:document', folder: 'type:(folder OR record)', mail: 'type:mail' };

const anyOf = (parts: string[]): string => `(${parts.join(' OR ')})`;
const eitherSpelling = (field: string, value: string): string =>
  anyOf([...new Set([value, withoutEntities(value)])].map((spelling) => `${field}:${quoted(spelling)}`));
const words = (field: string, value: string): string =>
  /[*?]/.test(value) ? fromLucene(value, field) : `${field}:${quoted(value)}`;

/** The kinds of items and their name go together: only a document's name is matched in part. */
function kindsAndName({ domain, name }: QueryParams): string {
  const kinds = (['document', 'folder', 'mail'] as const).filter((kind) => (domain & DOMAINS.all || 1) & DOMAINS[kind]);
  return anyOf(
    kinds.map((kind) => {
      if (!name) return TYPES[kind];
      const pattern = kind === 'document' && !/[*?]/.test(name) ? `*${name}*` : name;
      return `(${TYPES[kind]} ${eitherSpelling('filename', pattern)})`;
    }),
  );
}

/** Both ends are needed, and count as whole days. */
function modifiedRange({ lastModifiedFrom, lastModifiedTo }: QueryParams): string[] {
  if (!lastModifiedFrom || !lastModifiedTo) return [];
  const [from, to] = [new Date(lastModifiedFrom), new Date(lastModifiedTo)];
  from.setHours(0, 0, 0, 0);
  to.setHours(23, 59, 59, 999);
  return [`modified:${from.toISOString()}..${to.toISOString()}`];
}

function dayOf(text: string, field: Field): string {
  const date = readDate(text);
  if (!date)
    throw new Problem('invalid-query', `${field.name} takes two dates as yyyyMMddHHmmss, with a comma between.`);
  return compactDate(date).slice(0, 8);
}

function propertyTerm(fields: Field[], { key, value }: { key: string; value: string }): string {
  const field = fields.find(({ name }) => name === key);
  const kind = field && searchKind(field);
  if (!kind) throw new OkmException('NoSuchProperty', key);
  const [first, second = first] = value.split(',');
  if (kind === 'date') return `${key}:${dayOf(first, field)}..${dayOf(second, field)}`;
  if (kind === 'text') return words(key, value);
  const values = field.element === 'select' && field.type === 'multiple' ? value.split(',') : [value];
  return `(${values.map((one) => `${key}:${quoted(one)}`).join(' ')})`;
}

/** The criteria, all but `path`, in Chancery's query language. `fields` are those of all property groups. */
export function queryText(params: QueryParams, fields: Field[]): string {
  const { keywords = [], categories = [], properties = [] } = params;
  const given = (term: (value: string) => string, value?: string): string[] => (value?.trim() ? [term(value)] : []);
  const terms = [
    ...keywords.map((keyword) => eitherSpelling('keyword', keyword)),
    ...categories.map((id) => `category:${quoted(id)}`),
    ...properties.filter(({ value }) => value).map((property) => propertyTerm(fields, property)),
    ...given((value) => `author:${quoted(value)}`, params.author),
    ...given((value) => `mime:${quoted(value)}`, params.mimeType),
    ...given((value) => words('subject', value), params.mailSubject),
    ...given((value) => words('from', value), params.mailFrom),
    ...given((value) => words('to', value), params.mailTo),
    ...modifiedRange(params),
    ...given(fromLucene, params.content),
    ...given(fromLucene, params.statementQuery),
  ];
  return [kindsAndName(params), ...(params.operator === 'or' && terms.length > 0 ? [anyOf(terms)] : terms)].join(' ');
}
