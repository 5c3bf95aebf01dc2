import { beanDate } from '#libs/openkm';
import { TYPE_FIELD, type Bean, type Value } from './bean.js';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#xD;' };
const NOT_PLAIN_XML = /[&<>]|[^\t\n\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

const isBean = (value: Value): value is Bean => typeof value === 'object' && !(value instanceof Date);
const textOf = (value: Exclude<Value, Bean>): string => (value instanceof Date ? beanDate(value) : String(value));

function fieldsOf(bean: Bean): [name: string, values: Value[]][] {
  return Object.entries(bean).flatMap(([name, held]) => {
    const values: Value[] = [held ?? []].flat();
    return values.length > 0 ? [[name, values]] : [];
  });
}

function element(name: string, value: Value): string {
  // XML has no way to write most control characters.
  if (!isBean(value))
    return `<${name}>${textOf(value).replace(NOT_PLAIN_XML, (c) => ESCAPES[c] ?? '\uFFFD')}</${name}>`;
  const { [TYPE_FIELD]: type, ...fields } = value;
  const tag = typeof type === 'string' ? `${name} ${XSI} xsi:type="${type}"` : name;
  const inner = fieldsOf(fields).flatMap(([field, values]) => values.map((one) => element(field, one)));
  return inner.length > 0 ? `<${tag}>${inner.join('')}</${name}>` : `<${tag}/>`;
}

export const toXml = (root: string, bean: Bean): string => DECLARATION + element(root, bean);

/** Text becomes a number or a boolean if Java would print that value as the same text. */
function typedByLook(text: string): string {
  if (text === 'true' || text === 'false') return text;
  if (/^(0|-?[1-9]\d{0,18})$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)) return text;
  const number = Number(text);
  const isDecimal = number === 0 || (Math.abs(number) >= 1e-3 && Math.abs(number) < 1e7);
  const printed = Number.isInteger(number) ? `${number}.0` : String(number);
  return isDecimal && printed === text ? String(number) : JSON.stringify(text);
}

function member(value: Value): string {
  if (!isBean(value)) return typedByLook(textOf(value));
  return fieldsOf(value).length > 0 ? toJson(value) : '""';
}

/** As OpenKM derives JSON from its XML: no root, and a list of one is no array. */
export function toJson(bean: Bean): string {
  const members = fieldsOf(bean).map(
    ([name, values]) => `"${name}":${values.length === 1 ? member(values[0]) : `[${values.map(member).join(',')}]`}`,
  );
  return `{${members.join(',')}}`;
}
