import { Injectable } from '@nestjs/common';
import { EVENTS, type EventName } from '#libs/plugin-api';
import { itemView, pathOf, RepositoryHooks } from '#libs/repository';
import type { Intent, IntentKind, ItemAction, ItemEvent, ItemRow } from '#libs/repository';
import { Events, type Facts } from './events.js';
import { idsOf } from './item-variables.js';
import { POST_RULES_JOB, type Occurrence } from './post-rules.js';
import { writableAt } from './writable.js';

const PREFIXES = { document: 'doc', folder: 'fld', record: 'rec', mail: 'mail' };
const TYPES = Object.keys(PREFIXES) as ItemRow['type'][];

/** A `*` stands for the prefix of the item's type. */
const NAMES: Record<IntentKind, string> = {
  ...{ create: '*_create', trash: '*_delete', purge: '*_purge', rename: '*_rename', move: '*_move' },
  ...{ update: 'doc_update', 'restore-version': 'doc_restore_version' },
  ...{
    'properties.add': 'prop_group_add',
    'properties.set': 'prop_group_set',
    'properties.remove': 'prop_group_remove',
  },
  ...{ 'note.add': 'note_create', 'note.change': 'note_update', 'note.remove': 'note_delete' },
};

const KINDS: Partial<Record<ItemAction, IntentKind>> = {
  ...{ 'item.created': 'create', 'item.copied': 'create', 'item.trashed': 'trash', 'item.purged': 'purge' },
  ...{ 'item.renamed': 'rename', 'item.moved': 'move', 'item.restored': 'move' },
  ...{ 'version.added': 'update', 'item.checked-in': 'update', 'version.restored': 'restore-version' },
  ...{ 'properties.set': 'properties.set', 'properties.removed': 'properties.remove' },
  ...{ 'note.added': 'note.add', 'note.changed': 'note.change', 'note.removed': 'note.remove' },
};

function eventFor(kind: IntentKind, type: ItemRow['type']): EventName | undefined {
  const name = NAMES[kind].replace('*', PREFIXES[type]);
  return EVENTS.find((event) => event === name);
}

function kindsOf({ action, item, before, details }: ItemEvent): IntentKind[] {
  const kind = KINDS[action];
  if (action === 'item.moved' && before?.row.name !== item.row.name) return ['rename', 'move'];
  const { group = '' } = (details ?? {}) as Facts;
  if (kind === 'properties.set' && !Object.hasOwn(before!.row.properties, group)) return ['properties.add'];
  return kind ? [kind] : [];
}

function factsOf(kind: IntentKind, { actor, item, before, details }: ItemEvent): Facts {
  const { group, noteId, version } = (details ?? {}) as Facts;
  const held = kind.endsWith('remove') ? before!.row : item.row;
  const place = kind === 'trash' ? before! : item;
  return {
    ...{ item: itemView(item, actor), path: place.path, folders: idsOf(place.ancestors) },
    ...((kind === 'move' || kind === 'rename') && { sourcePath: pathOf(before!.lineage) }),
    ...(version && { version }),
    ...(group && { group, properties: held.properties[group] }),
    ...(noteId && { noteId, noteText: held.notes.find(({ id }) => id === noteId)?.text }),
  };
}

/** Turns the writes of the repository into events. */
@Injectable()
export class RepositoryEvents {
  private readonly eventsByKind = new Map(
    (Object.keys(NAMES) as IntentKind[]).map((kind) => [kind, TYPES.flatMap((type) => eventFor(kind, type) ?? [])]),
  );

  constructor(
    private readonly events: Events,
    hooks: RepositoryHooks,
  ) {
    hooks.before({
      watches: (kind) => this.eventsByKind.get(kind)!.some((event) => events.watches(event, 'pre')),
      review: (intent) => this.review(intent),
    });
    hooks.after(POST_RULES_JOB, (change) => this.jobsFor(change));
  }

  private async review({ kind, type, actor, item, destination, path, values }: Intent): Promise<void> {
    const event = eventFor(kind, type);
    if (!event || !this.events.watches(event, 'pre')) return;
    const variables = await this.events.before(event, actor, {
      ...values,
      ...(item && { item: itemView(item, actor) }),
      ...(item && (kind === 'move' || kind === 'rename') && { sourcePath: item.path }),
      ...(destination && { destination: itemView(destination, actor), path, folders: idsOf(destination.lineage) }),
    });
    const written = writableAt(event).filter((name) => name in values);
    Object.assign(values, Object.fromEntries(written.map((name) => [name, variables[name]])));
  }

  private jobsFor(change: ItemEvent): Occurrence[] {
    if (change.incidental) return [];
    return kindsOf(change).flatMap((kind) => {
      const event = eventFor(kind, change.item.row.type);
      return event && this.events.watches(event, 'post')
        ? this.events.jobsFor(event, change.actor, factsOf(kind, change))
        : [];
    });
  }
}
