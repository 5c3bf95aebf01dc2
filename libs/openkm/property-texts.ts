import { Injectable } from '@nestjs/common';
import { holdsValue, isDate, type Field, type FieldValue, type PropertyGroup } from '#libs/forms';
import { PropertyGroups } from '#libs/metadata';
import { isAdmin, type Actor } from '#libs/platform';
import type { Located } from '#libs/repository';
import { compactDate, readDate } from './dates.js';
import { OkmException } from './exceptions.js';

/** A stored value as OpenKM writes it. */
export function propertyText(field: Field, value: FieldValue | undefined): string {
  if (field.element === 'checkbox') return String(value === true);
  const text = [value ?? []].flat().join(';');
  const moment = isDate(field) && readDate(text);
  return moment ? compactDate(moment) : text;
}

/** JSON shows the option 1.0 as the number 1, and programs send that back. */
function choiceOf(options: readonly { value: string }[], given: string): string {
  const isOffered = (text: string): boolean => options.some(({ value }) => value === text);
  return /^-?\d+$/.test(given) && !isOffered(given) && isOffered(`${given}.0`) ? `${given}.0` : given;
}

/** A time without a zone is the server's. Midnight stands for a day, and the forms read that themselves. */
function inputOf(field: Field, text: FieldValue): FieldValue {
  if (field.element === 'select') {
    if (Array.isArray(text)) return text.map((one) => choiceOf(field.options, one));
    return typeof text === 'string' ? choiceOf(field.options, text) : text;
  }
  const isMoment = isDate(field) && typeof text === 'string' && /^\d{8}(?!000000)\d{6}$/.test(text);
  return (isMoment && readDate(text)?.toISOString()) || text;
}

export const valuesIn = ({ row }: Located, group: string): Record<string, FieldValue> | undefined =>
  Object.hasOwn(row.properties, group) ? row.properties[group] : undefined;

/** Property groups under OpenKM's rules: values are texts, unknown fields are passed over, and no built-in validator applies. */
@Injectable()
export class PropertyTexts {
  constructor(private readonly groups: PropertyGroups) {}

  async group(name: string): Promise<PropertyGroup> {
    const group = (await this.groups.list()).find((candidate) => candidate.name === name);
    if (!group) throw new OkmException('NoSuchGroup', name);
    return group;
  }

  async set(actor: Actor, id: string, group: PropertyGroup, texts: ReadonlyMap<string, FieldValue>): Promise<void> {
    const given = group.fields.filter((field) => holdsValue(field) && texts.has(field.name));
    const input = Object.fromEntries(given.map((field) => [field.name, inputOf(field, texts.get(field.name)!)]));
    await this.groups.set(actor, id, group.name, input, undefined, {
      validators: false,
      allowReadonly: isAdmin(actor),
    });
  }

  /** Sets every group that has one of the fields. */
  async setAll(actor: Actor, id: string, texts: ReadonlyMap<string, FieldValue>): Promise<void> {
    for (const group of await this.groups.list()) {
      if (group.fields.some(({ name }) => texts.has(name))) await this.set(actor, id, group, texts);
    }
  }
}
