import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import type { Actor } from '#libs/platform';
import type { Variables } from '#libs/plugin-api';
import { itemView, locate, Texts } from '#libs/repository';
import { idsOf, variablesOf } from './item-variables.js';

const MAX_TEXT_BYTES = 2 ** 20;
const LANGUAGE_SAMPLE = 2_000;

async function languageOf(text: string): Promise<string | undefined> {
  const { franc } = await import('franc-min');
  const code = franc(text.slice(0, LANGUAGE_SAMPLE));
  return code === 'und' ? undefined : new Intl.Locale(code).language;
}

/** Completes an event's variables with its item as that is now, so that each action sees what the one before has done. */
@Injectable()
export class CurrentVariables {
  constructor(
    private readonly database: Database,
    private readonly texts: Texts,
  ) {}

  async of(told: Variables, actor: Actor): Promise<Variables> {
    if (!told.item) return told;
    const found = await locate(this.database, told.item.id);
    if (!found) return { ...variablesOf(told.item), ...told };
    const item = itemView(found, actor);
    const place = { path: item.path, folders: idsOf(found.ancestors) };
    const variables = { ...variablesOf(item), ...place, notes: found.row.notes, ...told, item };
    if (told.at === 'pre' || !told.event.endsWith('text_extractor')) return variables;
    const text = await this.texts.read(found.row, MAX_TEXT_BYTES);
    return { ...variables, text, language: await languageOf(text) };
  }
}
