import type { Field, PropertyGroup } from '#libs/forms';
import type { Api } from '../client/api.js';
import { CommandError } from '../command-error.js';
import { TimeZone } from './time-zone.js';

/** What it takes to read or write a sidecar's dates and properties. */
export interface Conventions {
  timeZone: TimeZone;
  groups: PropertyGroup[];
}

export async function readConventions(api: Api, zone?: string): Promise<Conventions> {
  let timeZone: TimeZone;
  try {
    timeZone = new TimeZone(zone);
  } catch {
    throw new CommandError('--time-zone must name a time zone, such as Europe/Madrid or UTC.');
  }
  return { timeZone, groups: (await api.get<{ items: PropertyGroup[] }>('/property-groups')).items };
}

export const fieldOf = ({ groups }: Conventions, group: string, name: string): Field | undefined =>
  groups.find((candidate) => candidate.name === group)?.fields.find((field) => field.name === name);

export const isDateField = (field?: Field): boolean => field?.element === 'input' && field.type === 'date';
