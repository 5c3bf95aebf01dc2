import type { FieldValue } from '#libs/forms';
import type { Exported, Original } from '#libs/transfer';
import { fieldOf, isDateField, type Conventions } from './conventions.js';
import { bitsOf, encodeEntities, type Grant } from './layout.js';
import type { Property, Remarks, VersionSidecar } from './shapes.js';

const PROPERTY_TYPES: Partial<Record<string, string>> = { textarea: 'TextArea', suggestbox: 'SuggestBox' };

/** One line of ASCII, so that OpenKM reads it rightly whatever its default charset is. */
export const sidecarText = (sidecar: object): string =>
  JSON.stringify(sidecar).replace(/[\x7f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

function granted(access: Grant[], kind: 'user' | 'role'): Record<string, number> {
  return Object.fromEntries(access.flatMap((grant) => (grant[kind] ? [[grant[kind], bitsOf(grant.allow)]] : [])));
}

export const currentIndexOf = ({ original }: Exported): number =>
  original.versions!.findIndex(({ version }) => version === original.version);

/** Writes items as OpenKM's import reads them. */
export class SidecarWriter {
  constructor(private readonly conventions: Conventions) {}

  item(item: Exported, file: string, attachments?: (Remarks & { names: string[] })[]): object {
    const { original, type } = item;
    const { createdAt, modifiedAt, modifiedBy, permissions, access = [] } = original;
    const { timeZone } = this.conventions;
    return {
      ...{ uuid: original.id, name: encodeEntities(item.name), path: encodeEntities(item.openkmPath) },
      ...{ author: original.createdBy, created: timeZone.localTimeOf(createdAt!) },
      ...(item.files.length > 0 && {
        lastModified: timeZone.localTimeOf(modifiedAt!),
        version: this.version(item, currentIndexOf(item)),
      }),
      ...(type === 'mail' && this.mail(item)),
      ...this.remarks(original),
      subscriptors: original.subscribers,
      ...{ grantedUsers: granted(access, 'user'), grantedRoles: granted(access, 'role') },
      chancery: { file, type, createdAt, modifiedAt, modifiedBy, permissions, attachments },
    };
  }

  version({ original, files }: Exported, position: number): VersionSidecar {
    const { version, createdBy, createdAt, mimeType, comment } = original.versions![position];
    const { size, sha256 } = files[position];
    return {
      ...{ author: createdBy, name: version, created: this.conventions.timeZone.localTimeOf(createdAt!) },
      ...{ size, mimeType, comment, chancery: { createdAt: createdAt!, position, sha256 } },
    };
  }

  remarks({ title, description, keywords = [], categories = [], notes = [], properties = {} }: Original): Remarks {
    return {
      title,
      description,
      keywords: keywords.map(encodeEntities),
      categories: categories.map(({ id, path }) => ({ uuid: id, path: `/okm:categories${encodeEntities(path!)}` })),
      notes: notes.map(({ id, text, author, createdAt, modifiedAt }) => ({
        ...{ user: author, date: this.conventions.timeZone.localTimeOf(createdAt!), text, path: id },
        chancery: { createdAt: createdAt!, modifiedAt: modifiedAt! },
      })),
      propertyGroups: Object.entries(properties).map(([group, values]) => ({
        name: group,
        properties: Object.entries(values).map(([name, value]) => this.property(group, name, value)),
      })),
    };
  }

  private property(group: string, name: string, value: FieldValue): Property {
    if (Array.isArray(value)) return { name, type: 'Select', multiValue: true, values: value };
    if (typeof value === 'boolean') return { name, type: 'CheckBox', multiValue: false, value: String(value) };
    const field = fieldOf(this.conventions, group, name);
    if (field?.element === 'select') return { name, type: 'Select', multiValue: false, values: [value] };
    const property = { name, type: PROPERTY_TYPES[field?.element ?? ''] ?? 'Input', multiValue: false, value };
    if (!isDateField(field)) return property;
    return { ...property, value: this.conventions.timeZone.compactOf(value), chancery: { value } };
  }

  private mail(item: Exported): object {
    const { from = '', replyTo = [], to = [], cc = [], bcc = [], subject = '', sentAt } = item.mail ?? {};
    const { timeZone } = this.conventions;
    const receivedDate = timeZone.localTimeOf(item.original.createdAt!);
    return {
      ...{ size: item.files[currentIndexOf(item)].size, from, reply: replyTo, to, cc, bcc, subject, attachments: [] },
      ...{ sentDate: sentAt ? timeZone.localTimeOf(sentAt) : receivedDate, receivedDate },
    };
  }
}
