import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { quote, type Field } from '#libs/forms';
import { Problem } from '#libs/platform';
import type { Item } from '#libs/plugin-api';
import { checkedName, Documents, freeName, itemView, type Located, type Upload } from '#libs/repository';
import { References } from '#libs/toolkit';
import { formOf } from '../definition/graph.js';
import { ownValue, textOf } from '../engine/templates.js';
import { scopeOf, withoutOkmRoot, type FormSite } from './forms.js';

type UploadField = Extract<Field, { element: 'upload' }>;

/** Stores the files of upload fields where the form says, with the rights of the one who fills it in. */
@Injectable()
export class FormUploads {
  constructor(
    private readonly database: Database,
    private readonly documents: Documents,
    private readonly references: References,
  ) {}

  async store(site: FormSite, fieldName: string, fileName: string | undefined, upload: Upload): Promise<Item> {
    const fields = formOf(site.step).fields.filter((field) => field.element === 'upload');
    const field = fields.find(({ name }) => name === fieldName);
    if (!field) throw new Problem('not-found', `The form has no upload field ${quote(fieldName)}.`);
    if (field.readonly) throw new Problem('invalid-value', `${field.name} is read-only.`);
    const named = field.data ? textOf(ownValue(scopeOf(site), field.data)) : '';
    const item = await (field.type === 'update'
      ? this.documents.putVersion(site.actor, (await this.target(site, field, named || field.documentUuid)).id, upload)
      : this.create(site, field, named || field.folderUuid || field.folderPath, fileName, upload));
    return itemView(item, site.actor);
  }

  /** Never replaces a document: a name that is taken gets a number. */
  private async create(
    site: FormSite,
    field: UploadField,
    place: string | undefined,
    fileName: string | undefined,
    upload: Upload,
  ): Promise<Located> {
    const name = field.documentName || fileName;
    if (!name) throw new Problem('invalid-query', 'name: the file needs a name.');
    const target = await this.target(site, field, place);
    const within = target.isContainer ? target.id : target.row.parentId!;
    const names = [await freeName(this.database, within, checkedName(name))];
    return (await this.documents.putAtPath(site.actor, { space: 'shared', within, names }, upload, { onlyNew: true }))
      .item;
  }

  /** What the form names, else the run's item. */
  private async target({ actor, item }: FormSite, { name }: UploadField, reference?: string): Promise<Located> {
    const found = reference ? await this.references.find(actor, withoutOkmRoot(reference)) : item;
    if (!found)
      throw new Problem('conflict', `The place for the file of ${name} does not exist, or you cannot read it.`);
    return found;
  }
}
