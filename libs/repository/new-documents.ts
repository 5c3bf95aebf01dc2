import { Injectable } from '@nestjs/common';
import { inGroups, Problem, SYSTEM, type Actor } from '#libs/platform';
import { ContentIntake, type StoredContent } from './content-intake.js';
import { checkedDescription } from './descriptions.js';
import type { IntentValues } from './intents.js';
import type { ItemTransaction } from './item-transaction.js';
import { ItemWriter } from './item-writer.js';
import type { Located } from './located.js';
import { locateEachDeepest, type RootedPath } from './queries.js';
import { recordVersions } from './version-rows.js';

const GROUP_SIZE = 200;

interface NewDocument extends RootedPath {
  actor: Actor;
  content: StoredContent;
  values: IntentValues;
  comment?: string;
  /** Throws unless the document may be made in the folder, as that is in the transaction. */
  check: (folder: Located) => void;
}

export async function draftDocument(
  change: ItemTransaction,
  parent: Located,
  name: string,
  content: StoredContent,
  values: IntentValues,
): Promise<Located> {
  return change.draft(parent, {
    ...content,
    ...(await checkedDescription(change, values)),
    ...(values.createdAt && { createdAt: new Date(values.createdAt) }),
    name,
    version: change.firstVersion,
  });
}

function unlessRefused(error: unknown): undefined {
  if (!(error instanceof Problem)) throw error;
}

/**
 * Records the new documents that arrive together in one transaction. Commits follow one another, each until it is
 * on disk, so sharing one is the only way to more uploads a second.
 */
@Injectable()
export class NewDocuments {
  private readonly record = inGroups(GROUP_SIZE, (group: NewDocument[]) =>
    this.writer
      .write(SYSTEM, (change) => this.insert(change, group))
      .catch((error: unknown) => {
        // After an outage nobody knows whether it committed. Any other failure may be the fault of a single one.
        if (error instanceof Problem && error.status >= 500) throw error;
        return [];
      }),
  );

  constructor(
    private readonly intake: ContentIntake,
    private readonly writer: ItemWriter,
  ) {}

  /** Takes the plain case alone: a free name in a folder that is there. Otherwise it writes nothing and gives nothing. */
  async add(document: NewDocument): Promise<Located | undefined> {
    return document.actor.writeKey || document.values.name ? undefined : this.record(document);
  }

  private async insert(change: ItemTransaction, group: NewDocument[]): Promise<(Located | undefined)[]> {
    const [folders, confirmations] = await Promise.all([
      locateEachDeepest(change.sql, group),
      Promise.allSettled(group.map(({ content }) => this.intake.confirm(content))),
    ]);
    const made = new Map<Located, NewDocument>();
    const places = new Set<string>();
    const draft = async (document: NewDocument, folder: Located | undefined): Promise<Located | undefined> => {
      const { actor, names, content, values, check } = document;
      if (folder?.depth !== names.length - 1) return undefined;
      check(folder);
      const item = await draftDocument(change.as(actor), folder, names.at(-1)!, content, values);
      const place = `${folder.id}/${item.row.nameKey}`;
      if (places.has(place)) return undefined;
      places.add(place);
      made.set(item, document);
      return item;
    };
    const items: (Located | undefined)[] = [];
    for (const [n, document] of group.entries()) {
      if (confirmations[n].status === 'fulfilled') items[n] = await draft(document, folders[n]).catch(unlessRefused);
    }
    await change.insertEach([...made.keys()], (item) => ({ action: 'item.created', by: made.get(item)!.actor }));
    await recordVersions(
      change,
      [...made.keys()],
      [...made.values()].map(({ comment }) => comment),
    );
    return items;
  }
}
