import { randomUUID } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { Database, type Sql } from '#libs/database';
import { Journal } from '#libs/journal';
import { PropertyGroups } from '#libs/metadata';
import { nameKey, Problem, type Actor } from '#libs/platform';
import { Plugins } from '#libs/plugins';
import type { Definition, Sample, Template } from './definition.js';
import { Samples } from './samples.js';

export type TemplateView = Definition & {
  id: string;
  sample: { id: string; pages: { width: number; height: number }[] } | null;
};

export interface ParserView {
  name: string;
  kind: 'ocr-control-parser' | 'ocr-field-parser';
  label: string;
  description: string | null;
  parameter: string | null;
}

const viewOf = ({ id, definition, sample }: Template): TemplateView => ({
  id,
  ...definition,
  sample: sample && { id: sample.id, pages: sample.pages.map(({ width, height }) => ({ width, height })) },
});

/** The stored OCR templates. Each is found by its id or by its name. */
@Injectable()
export class OcrTemplates {
  constructor(
    private readonly database: Database,
    private readonly groups: PropertyGroups,
    private readonly journal: Journal,
    private readonly plugins: Plugins,
    private readonly samples: Samples,
  ) {}

  all(): Promise<Template[]> {
    return this.database.rows<Template>('SELECT * FROM ocr_templates ORDER BY name_key');
  }

  async find(reference: string, sql: Sql = this.database, locking = ''): Promise<Template> {
    const [template] = await sql.rows<Template | undefined>(
      `SELECT * FROM ocr_templates WHERE $1 IN (id::text, name_key) ${locking}`,
      [nameKey(reference.replaceAll('\0', ''))],
    );
    if (!template) throw new Problem('not-found', `There is no OCR template "${reference}".`);
    return template;
  }

  async list(): Promise<TemplateView[]> {
    return (await this.all()).map(viewOf);
  }

  async get(reference: string): Promise<TemplateView> {
    return viewOf(await this.find(reference));
  }

  parsers(): ParserView[] {
    return [...this.plugins.ofKind('ocr-control-parser'), ...this.plugins.ofKind('ocr-field-parser')].map(
      ({ name, label, fields: { kind, description = null, parameter = null } }) => ({
        name,
        kind,
        label,
        description,
        parameter,
      }),
    );
  }

  /** Without `reference`, it is a new one. */
  async save(actor: Actor, definition: Definition, reference?: string): Promise<TemplateView> {
    await this.check(definition);
    return this.journal.write(actor, async (transaction) => {
      const { sql } = transaction;
      const id = reference === undefined ? randomUUID() : (await this.find(reference, sql, 'FOR UPDATE')).id;
      const key = nameKey(definition.name);
      if ((await sql.rows('SELECT FROM ocr_templates WHERE name_key = $1 AND id <> $2', [key, id])).length > 0) {
        throw new Problem('name-taken', `There is already an OCR template "${definition.name}".`);
      }
      const [saved] = await sql.rows<Template>(
        `INSERT INTO ocr_templates VALUES ($1, $2, $3)
         ON CONFLICT (id) DO UPDATE SET name_key = $2, definition = $3 RETURNING *`,
        [id, key, JSON.stringify(definition)],
      );
      transaction.audit(`ocr-template.${reference ? 'changed' : 'created'}`, { subject: definition.name });
      return viewOf(saved);
    });
  }

  async delete(actor: Actor, reference: string): Promise<void> {
    const { sample } = await this.journal.write(actor, async (transaction) => {
      const template = await this.find(reference, transaction.sql, 'FOR UPDATE');
      await transaction.sql.rows('DELETE FROM ocr_templates WHERE id = $1', [template.id]);
      transaction.audit('ocr-template.deleted', { subject: template.definition.name });
      return template;
    });
    await this.samples.remove(sample);
  }

  async replaceSample(actor: Actor, reference: string, read: () => Promise<Buffer>): Promise<TemplateView> {
    const { id } = await this.find(reference);
    const sample = await this.samples.store(actor, await read());
    const before = await this.journal.write(actor, async (transaction) => {
      const template = await this.find(id, transaction.sql, 'FOR UPDATE');
      await transaction.sql.rows('UPDATE ocr_templates SET sample = $2 WHERE id = $1', [id, JSON.stringify(sample)]);
      transaction.audit('ocr-template.changed', { subject: template.definition.name, details: { sample: true } });
      return template;
    });
    await this.samples.remove(before.sample);
    return viewOf({ ...before, sample });
  }

  async openSample(reference: string, page: number): Promise<{ file: FileHandle; tag: string }> {
    const sample = requireSample(await this.find(reference));
    return { file: await this.samples.open(sample, page), tag: `${sample.id}-${page}` };
  }

  /** Refuses a definition that names what does not exist. */
  async check({ group: name, controls, fields }: Definition): Promise<void> {
    const refuse = (why: string): Problem => new Problem('invalid-definition', why);
    const group = (await this.groups.list()).find((each) => each.name === name);
    if (!group) throw refuse(`There is no property group "${name}".`);
    for (const [index, { property }] of fields.entries()) {
      const field = group.fields.find((each) => each.name === property);
      if (!field || !('readonly' in field)) throw refuse(`${name} has no field "${property}" that holds a value.`);
      if (field.readonly) throw refuse(`${property} is read-only.`);
      if (fields.findIndex((each) => each.property === property) < index) throw refuse(`Two zones fill ${property}.`);
    }
    for (const [kind, zones] of [['ocr-control-parser', controls] as const, ['ocr-field-parser', fields] as const]) {
      const unknown = zones.find(({ parser }) => !this.plugins.find(kind, parser));
      if (unknown) throw refuse(`No ${kind} plugin "${unknown.parser}" is enabled.`);
    }
  }
}

export function requireSample({ sample, definition }: Template): Sample {
  if (sample) return sample;
  throw new Problem('not-found', `The OCR template "${definition.name}" has no sample yet.`);
}
