import { quote, Refusal } from './refusal.js';

/** The one shape in which a point or a comma may mark either decimals or thousands. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const UNGROUPED = /^(?=[.,]?\d)(?<whole>\d*)(?:[.,](?<fraction>\d+))?$/;
const GROUPED = /^(?<whole>[1-9]\d{0,2}(?<mark>[.,'’\s])\d{3}(?:\k<mark>\d{3})*)(?:(?!\k<mark>)[.,](?<fraction>\d+))?$/;
const GROUPED_IN_LAKHS = /^(?<whole>[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(?<fraction>\d+))?$/;

/** Gives `-1234.50`: no grouping, a decimal point, and the digits as they were written. Throws a `Refusal`. */
export function normaliseNumber(input: string | number): string {
  const text = typeof input === 'number' ? withoutExponent(input) : input;
  const unsigned = text.replace(/^[+−-]/, '');
  if (typeof input === 'string' && AMBIGUOUS.test(unsigned)) {
    const readings = `${text.replace(/[.,]/, '')} or ${text.replace(',', '.')}0`;
    throw new Refusal(`is ${quote(text)}, which is ambiguous. Write ${readings}`);
  }

  const parts = (UNGROUPED.exec(unsigned) ?? GROUPED.exec(unsigned) ?? GROUPED_IN_LAKHS.exec(unsigned))?.groups;
  if (!parts) throw new Refusal(`is ${quote(text)}, which is not a number. Write it like 1234.5`);
  const plain = (parts.whole.replace(/\D/g, '') || '0') + (parts.fraction ? `.${parts.fraction}` : '');
  if (!Number.isFinite(Number(plain))) throw new Refusal('is too large');
  // The added zero keeps the result from being refused when a client sends it back.
  return (/^[−-]/.test(text) ? '-' : '') + plain + (AMBIGUOUS.test(plain) ? '0' : '');
}

const withoutExponent = (value: number): string =>
  value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 21 });
