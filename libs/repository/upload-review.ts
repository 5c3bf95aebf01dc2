import { Injectable } from '@nestjs/common';
import type { Actor } from '#libs/platform';
import { ContentIntake, type IntakeOptions, type StoredContent, type Upload } from './content-intake.js';
import { RepositoryHooks } from './hooks.js';
import { amended, blankDescription, descriptionOf, pathIn, type IntentValues } from './intents.js';
import type { Located } from './located.js';

export type InitialValues = Pick<IntentValues, 'title' | 'keywords' | 'createdAt'>;

/** What the before-hooks have changed about an upload. */
export interface Amendments {
  reviewed: boolean;
  document: IntentValues;
  /** For the folders that are made on the way, by their depth. */
  folders: Map<number, IntentValues>;
}

/** Takes in an upload's bytes, and shows them to the before-hooks while they can still be dropped without a trace. */
@Injectable()
export class UploadReview {
  constructor(
    private readonly hooks: RepositoryHooks,
    private readonly intake: ContentIntake,
  ) {}

  /** `missing` are the names below `found` that do not exist yet. Without any, `found` gets a new version. */
  async take(
    actor: Actor,
    found: Located,
    missing: string[],
    upload: Upload,
    initial: InitialValues = {},
  ): Promise<{ content: StoredContent; amendments: Amendments }> {
    const name = missing.at(-1) ?? found.row.name;
    const amendments: Amendments = {
      reviewed: this.hooks.watches('create', 'update'),
      document: missing.length > 0 ? initial : {},
      folders: new Map(),
    };

    const review: IntakeOptions['review'] = async ({ type, ...file }) => {
      const creating = (count: number) =>
        ({ kind: 'create', actor, destination: found, path: pathIn(found, ...missing.slice(0, count)) }) as const;
      for (let count = 1; count < missing.length; count++) {
        const values = blankDescription(missing[count - 1]);
        amendments.folders.set(
          found.depth + count,
          await this.hooks.review({ ...creating(count), type: 'folder', values }),
        );
      }
      const isNew = missing.length > 0;
      const offered = { ...(isNew ? blankDescription(name) : descriptionOf(found)), ...amendments.document, ...file };
      const values = await this.hooks.review({
        ...(isNew
          ? { ...creating(missing.length), type }
          : { kind: 'update', actor, item: found, type: found.row.type }),
        values: structuredClone(offered),
      });
      amendments.document = { ...amendments.document, ...amended(offered, values) };
      return values;
    };
    const content = await this.intake.store(name, upload, { actor, review: amendments.reviewed ? review : undefined });
    return { content, amendments };
  }
}
