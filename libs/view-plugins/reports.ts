import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { FormPlugins, type NamedForm } from '#libs/form-plugins';
import { readPlainFields } from '#libs/forms';
import type { Actor } from '#libs/platform';
import type { Column } from '#libs/plugin-api';
import type { Located } from '#libs/repository';
import { CELLS, cellsIn, ITEM_ID, MAX_ROWS, type Cell } from './answers.js';
import { ViewCatalogue } from './catalogue.js';
import { Sieve } from './sieve.js';

const ROWS = z.array(z.strictObject({ item: ITEM_ID.optional(), cells: CELLS })).max(MAX_ROWS);

export interface Table {
  columns: Column[];
  rows: { item?: Located; cells: Record<string, Cell> }[];
}

/** The header and the rows. Where rows tell of items, their paths come first. */
export function linesOf({ columns, rows }: Table): Cell[][] {
  const lines = [
    ['Item', ...columns.map(({ label }) => label)],
    ...rows.map(({ item, cells }) => [item?.label ?? null, ...columns.map(({ name }) => cells[name])]),
  ];
  return rows.some(({ item }) => item) ? lines : lines.map((line) => line.slice(1));
}

@Injectable()
export class Reports {
  constructor(
    private readonly catalogue: ViewCatalogue,
    private readonly forms: FormPlugins,
    private readonly sieve: Sieve,
  ) {}

  formOf(actor: Actor, name: string): NamedForm {
    const { form } = this.catalogue.get(actor, 'report', name).fields;
    return { ...form, name, fields: readPlainFields(form?.fields ?? []) };
  }

  async run(actor: Actor, name: string, input: Record<string, unknown>): Promise<Table> {
    const plugin = this.catalogue.get(actor, 'report', name);
    const values = await this.forms.validate(actor, this.formOf(actor, name), input);
    const given = await plugin.call('run', { values }, { actor, returns: ROWS });
    const items = await this.sieve.readable(
      actor,
      given.flatMap(({ item }) => item ?? []),
    );
    const { columns } = plugin.fields;
    const rows = given
      .filter(({ item }) => !item || items.has(item))
      .map(({ item, cells }) => ({ item: item ? items.get(item) : undefined, cells: cellsIn(columns, cells) }));
    return { columns, rows };
  }
}
