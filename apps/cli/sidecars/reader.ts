import type { FieldValue } from '#libs/forms';
import type { Original } from '#libs/transfer';
import { fieldOf, isDateField, type Conventions } from './conventions.js';
import { ALL_BITS, asOnWindows, decodeEntities, rightsOf, withoutUnsafeCharacters, type Grant } from './layout.js';
import type { Property, Remarks, Sidecar, VersionSidecar } from './shapes.js';
import type { LocalTime } from './time-zone.js';

type OriginalVersion = NonNullable<Original['versions']>[number];

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const uuidIn = (text?: string): string | undefined =>
  UUID.test(text?.trim() ?? '') ? text!.trim().toLowerCase() : undefined;

/** The name that the item had, with the characters that a file name cannot hold, unless the file was renamed since. */
export function nameOf({ name: stored, chancery }: Sidecar, file: string): string {
  if (!stored) return file;
  const name = decodeEntities(stored);
  const isFile = (candidate: string): boolean => candidate.normalize() === file.normalize();
  if (chancery) return isFile(chancery.file) ? name : file;
  const spellings = (candidate: string): string[] => {
    const safe = withoutUnsafeCharacters(candidate);
    return [safe, asOnWindows(safe)];
  };
  return [name, `${name}.eml`].find((candidate) => spellings(candidate).some(isFile)) ?? file;
}

function categoryPath(path: string): string | undefined {
  const [, context, below] = /^\/okm:(categories|thesaurus)(\/.+)$/s.exec(decodeEntities(path)) ?? [];
  return context === 'thesaurus' ? `/OpenKM thesaurus${below}` : below;
}

/** Turns the sidecars of one item into what the server takes. `lose` hears of all that has no place there. */
export class SidecarReader {
  constructor(
    private readonly conventions: Conventions,
    private readonly lose: (what: string) => void,
  ) {}

  item(sidecar: Sidecar): Original {
    const { uuid, author, chancery: ours } = sidecar;
    if (uuid && !uuidIn(uuid)) this.lose('Its uuid is not a UUID: it gets a new one.');
    if (sidecar.language) this.lose('Its language is left out: items have no such field.');
    if (sidecar.scripting) this.lose('Its script is left out: a rule can take its place.');
    if (sidecar.cipherName)
      this.lose('OpenKM has encrypted it: the bytes are stored as they are, without the cipher name.');
    return {
      id: uuidIn(uuid),
      createdAt: ours?.createdAt ?? this.moment(sidecar.created ?? sidecar.receivedDate ?? sidecar.sentDate),
      createdBy: author || undefined,
      modifiedAt: ours?.modifiedAt ?? this.moment(sidecar.lastModified),
      modifiedBy: ours?.modifiedBy,
      ...this.remarks(sidecar),
      subscribers: sidecar.subscriptors.filter(Boolean),
      access: [...this.grants('user', sidecar.grantedUsers), ...this.grants('role', sidecar.grantedRoles)],
      permissions: ours?.permissions,
    };
  }

  /** OpenKM takes a type from the extension alone, so only the types of our own exports are believed. */
  version(name: string, { author, created, comment, mimeType, chancery: ours }: VersionSidecar = {}): OriginalVersion {
    return {
      version: name,
      createdAt: ours?.createdAt ?? this.moment(created),
      createdBy: author || undefined,
      comment: comment || undefined,
      mimeType: ours && mimeType,
    };
  }

  remarks({ title, description, keywords, categories, notes, propertyGroups }: Remarks): Original {
    return {
      title,
      description,
      keywords: keywords.map(decodeEntities),
      categories: categories.map(({ uuid, path }) => ({ id: uuidIn(uuid), path: path && categoryPath(path) })),
      notes: notes.map(({ user, date, text, path, chancery: ours }) => ({
        id: uuidIn(path?.split('/').at(-1)),
        text,
        author: user || undefined,
        ...(ours ?? { createdAt: this.moment(date) }),
      })),
      properties: Object.fromEntries(
        propertyGroups.map(({ name: group, properties }) => {
          const values = properties.map((property) => [property.name, this.value(group, property)] as const);
          return [
            group,
            Object.fromEntries(values.filter(([, value]) => value !== undefined)) as Record<string, FieldValue>,
          ];
        }),
      ),
    };
  }

  private value(group: string, { name, type, multiValue, value, values, chancery }: Property): FieldValue | undefined {
    if (chancery) return chancery.value;
    if (type === 'Text' || type === 'Separator') return undefined;
    const chosen = values?.filter(Boolean) ?? [];
    if (chosen.length > 0) return multiValue || chosen.length > 1 ? chosen : chosen[0];
    if (!value) return undefined;
    if (type === 'CheckBox' && /^(true|false)$/i.test(value)) return value.toLowerCase() === 'true';
    return isDateField(fieldOf(this.conventions, group, name)) ? this.conventions.timeZone.fromCompact(value) : value;
  }

  private grants(kind: 'user' | 'role', granted: Record<string, number>): Grant[] {
    return Object.entries(granted).map(([name, bits]) => {
      if (bits > ALL_BITS)
        this.lose('Its extended permission bits are left out: only read, write, delete and security count.');
      return { [kind]: name.normalize(), allow: rightsOf(bits) };
    });
  }

  private moment(time?: LocalTime): string | undefined {
    const moment = time && this.conventions.timeZone.momentOf(time);
    if (time && !moment) this.lose('One of its dates does not exist (months count from 0): it is left out.');
    return moment;
  }
}
