import { Injectable } from '@nestjs/common';
import { Datastore } from '#libs/datastore';
import { isScannable } from '#libs/extractors';
import { validateValues } from '#libs/forms';
import { PropertyGroups } from '#libs/metadata';
import { Problem, Settings, type Actor } from '#libs/platform';
import type { Repository } from '#libs/plugin-api';
import { Items, requireEditable, type Located } from '#libs/repository';
import { References, Toolkits } from '#libs/toolkit';
import type { Definition, Template } from './definition.js';
import { Recognition, type ControlReading, type FieldReading, type Overlay } from './recognition.js';
import { Samples } from './samples.js';
import { Scans, type Scan } from './scans.js';
import { OcrTemplates, requireSample } from './templates.js';

export interface Trial {
  fits: boolean;
  controls: ControlReading[];
  fields: FieldReading[];
}

export interface Captured {
  /** Null if none fits. */
  template: { id: string; name: string; group: string } | null;
  /** Those without an `error` were stored. */
  fields: FieldReading[];
}

async function fits({ controls }: Definition, overlay: Overlay): Promise<boolean> {
  for (const control of controls) if (!(await overlay.control(control)).holds) return false;
  return true;
}

const valuesOf = (fields: FieldReading[]): Record<string, unknown> =>
  Object.fromEntries(fields.filter(({ error }) => !error).map(({ property, value }) => [property, value]));

/** Fills a document's properties from its scan. */
@Injectable()
export class OcrCapture {
  constructor(
    private readonly datastore: Datastore,
    private readonly groups: PropertyGroups,
    private readonly items: Items,
    private readonly recognition: Recognition,
    private readonly references: References,
    private readonly samples: Samples,
    private readonly scans: Scans,
    private readonly settings: Settings,
    private readonly templates: OcrTemplates,
    private readonly toolkits: Toolkits,
  ) {}

  /** Reads every zone of the sample, or of a document, and stores nothing. */
  async tryOut(actor: Actor, reference: string, given: { draft?: Definition; document?: string }): Promise<Trial> {
    const stored = await this.templates.find(reference);
    const template = { ...stored, definition: given.draft ?? stored.definition };
    await this.templates.check(template.definition);
    const read = async (scan: Scan): Promise<Trial> => {
      const overlay = this.recognition.overlay(actor, template, scan);
      const controls: ControlReading[] = [];
      for (const control of template.definition.controls) controls.push(await overlay.control(control));
      const fields = await this.readFields(template.definition, overlay);
      return { fits: controls.every(({ holds }) => holds), controls, fields };
    };
    if (given.document === undefined) return read(await this.samples.asScan(requireSample(template)));
    return this.withScanOf(await this.references.locate(actor, given.document), read);
  }

  /** A rule gives its own `repository`, whose writes take effect once. */
  async apply(actor: Actor, itemId: string, reference?: string, repository?: Repository): Promise<Captured> {
    const item = await this.items.get(actor, itemId, 'write');
    requireEditable(item, actor, undefined);
    const candidates = await this.candidates(reference);
    const found = await this.withScanOf(item, async (scan) => {
      for (const template of candidates) {
        const overlay = this.recognition.overlay(actor, template, scan);
        if (await fits(template.definition, overlay)) {
          return { template, fields: await this.readFields(template.definition, overlay) };
        }
      }
      return undefined;
    });
    if (!found) return { template: null, fields: [] };

    const { template, fields } = found;
    const { name, group } = template.definition;
    if ((await this.items.get(actor, item.id)).row.sha256 !== item.row.sha256) {
      throw new Problem('conflict', `${item.label} got a new version while it was read.`);
    }
    const writer = repository ?? this.toolkits.for({ actor }, 'ocr-templates').repository;
    const values = valuesOf(fields);
    if (Object.keys(values).length > 0) {
      await writer.setProperties(item.id, group, values).catch((cause: unknown) => {
        if (!(cause instanceof Problem && cause.code === 'invalid-value')) throw cause;
        const unread = fields.flatMap(({ property, error }) => (error ? [` ${property}: ${error}`] : [])).join('');
        throw new Problem(cause.code, `"${name}" fits, but nothing was stored. ${cause.message}${unread}`, { cause });
      });
    }
    return { template: { id: template.id, name, group }, fields };
  }

  /** The one with more controls is the more particular. One without any would fit everything, so it must be named. */
  private async candidates(reference: string | undefined): Promise<Template[]> {
    if (reference === undefined) {
      return (await this.templates.all())
        .filter(({ definition }) => definition.enabled && definition.controls.length > 0)
        .sort((one, other) => other.definition.controls.length - one.definition.controls.length);
    }
    const template = await this.templates.find(reference);
    if (template.definition.enabled) return [template];
    throw new Problem('conflict', `The OCR template "${template.definition.name}" is disabled.`);
  }

  /** A value that its property would refuse counts as unread, so that the others can still be stored. */
  private async readFields(definition: Definition, overlay: Overlay): Promise<FieldReading[]> {
    const readings: FieldReading[] = [];
    for (const field of definition.fields) readings.push(await overlay.field(field));
    const group = (await this.groups.list()).find(({ name }) => name === definition.group);
    const validation = validateValues(group?.fields ?? [], valuesOf(readings));
    return readings.map((reading) => {
      const fault = validation.ok ? undefined : validation.faults.find(({ field }) => field === reading.property);
      return { ...reading, error: reading.error ?? fault?.message ?? null };
    });
  }

  private async withScanOf<T>({ label, row }: Located, use: (scan: Scan) => Promise<T>): Promise<T> {
    const { sha256, mimeType, size } = row;
    if (!sha256 || !isScannable(mimeType!)) {
      throw new Problem('not-convertible', `${label} is neither a PDF nor a picture.`);
    }
    if (size! > this.settings.get('extraction.max.bytes')) {
      throw new Problem('not-convertible', `${label} is larger than extraction.max.bytes.`);
    }
    await (await this.datastore.blobs.open(sha256)).close();
    return this.scans.with({ path: this.datastore.blobs.pathOf(sha256), mimeType: mimeType! }, use);
  }
}
