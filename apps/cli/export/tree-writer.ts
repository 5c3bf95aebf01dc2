import { createHash } from 'node:crypto';
import { mkdir, open, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Exported } from '#libs/transfer';
import type { Api } from '../client/api.js';
import type { Lanes } from '../client/lanes.js';
import { holdsItems, listed } from '../client/paths.js';
import type { Progress } from '../client/progress.js';
import { SIDECAR_ENDING, versionFileOf } from '../sidecars/layout.js';
import type { Remarks } from '../sidecars/shapes.js';
import { currentIndexOf, sidecarText, type SidecarWriter } from '../sidecars/writer.js';
import { FileNames } from './file-names.js';

const PAGE = 200;
/** Fails on anything that is there, a link too, so nothing is written through one. */
const ONLY_NEW = 'wx';

/** OpenKM knows a mail by its extension. */
function nameWithExtension(item: Exported): string {
  if (item.type !== 'mail' || /\.(eml|msg)$/i.test(item.name)) return item.name;
  const { mimeType } = item.original.versions![currentIndexOf(item)];
  return `${item.name}${mimeType === 'application/vnd.ms-outlook' ? '.msg' : '.eml'}`;
}

const writeSidecar = (path: string, sidecar: object): Promise<void> =>
  writeFile(path + SIDECAR_ENDING, sidecarText(sidecar), { flag: ONLY_NEW });

/** Writes a folder's items to disk. Each sidecar comes before its item, so no cut leaves an item without its grants. */
export class TreeWriter {
  readonly counts = { files: 0, folders: 0, failed: 0 };

  constructor(
    private readonly run: { api: Api; lanes: Lanes; progress: Progress },
    private readonly sidecars: SidecarWriter,
    private readonly withHistory: boolean,
  ) {}

  async fill(folder: string, id: string, prefix = ''): Promise<void> {
    const { lanes, progress } = this.run;
    const names = new FileNames();
    for await (const item of this.children(id)) {
      if (lanes.stoppedBy) return;
      const file = names.forItem(nameWithExtension(item));
      const [path, label] = [join(folder, file), prefix + item.name];
      const fail = (reason: string): void => this.fail(label, reason);
      if (holdsItems(item)) {
        await lanes.attempt(async () => {
          await writeSidecar(path, this.sidecars.item(item, file));
          await mkdir(path);
          this.counts.folders++;
          await this.fill(path, item.original.id, `${label}/`);
        }, fail);
      } else {
        await lanes.start(async () => {
          await this.writeDocument(item, path, file, label);
          this.counts.files++;
          progress.advance();
        }, fail);
      }
    }
  }

  fail(label: string, reason: string): void {
    this.counts.failed++;
    this.run.progress.note(`Not exported: ${label}: ${reason}`);
  }

  private async writeDocument(item: Exported, path: string, file: string, label: string): Promise<void> {
    const isMail = item.type === 'mail';
    const attachments = isMail ? await this.describedAttachments(item) : undefined;
    await writeSidecar(path, this.sidecars.item(item, file, attachments));
    // OpenKM's mails have no history, and it reads their bytes from the file itself.
    const hasVersionFiles = this.withHistory && (!isMail || item.files.length > 1);
    if (hasVersionFiles && !isMail) await writeFile(path, '', { flag: ONLY_NEW });
    else await this.download(item, currentIndexOf(item), path);
    if (!hasVersionFiles) return;

    const names = new FileNames();
    for (const [index, { version }] of item.original.versions!.entries()) {
      const versionPath = versionFileOf(path, names.forVersion(version));
      await this.run.lanes.attempt(
        async () => {
          await writeSidecar(versionPath, this.sidecars.version(item, index));
          await this.download(item, index, versionPath);
        },
        (reason) => this.fail(`${label}, version ${version}`, reason),
      );
    }
  }

  private async download({ original, files }: Exported, index: number, path: string): Promise<void> {
    const version = encodeURIComponent(original.versions![index].version);
    const receive = async (bytes: AsyncIterable<Buffer>): Promise<void> => {
      const file = await open(path, ONLY_NEW);
      try {
        const hash = createHash('sha256');
        for await (const chunk of bytes) {
          hash.update(chunk);
          await file.writeFile(chunk);
        }
        if (hash.digest('hex') !== files[index].sha256)
          throw new Error('Its bytes are damaged: they have another SHA-256.');
        await file.close();
      } catch (error) {
        await file.close().catch(() => undefined);
        await rm(path, { force: true });
        throw error;
      }
    };
    await this.run.api.call('GET', `/items/${encodeURIComponent(original.id)}/content?version=${version}`, { receive });
  }

  /** The attachments are in the mail's bytes, but what people have said of them is not. */
  private async describedAttachments(mail: Exported, above: string[] = []): Promise<(Remarks & { names: string[] })[]> {
    const described: (Remarks & { names: string[] })[] = [];
    for await (const attachment of this.children(mail.original.id)) {
      const names = [...above, attachment.name];
      const remarks = this.sidecars.remarks(attachment.original);
      if (Object.values(remarks).some((remark) => remark?.length)) described.push({ names, ...remarks });
      if (attachment.type === 'mail') described.push(...(await this.describedAttachments(attachment, names)));
    }
    return described;
  }

  private children(id: string): AsyncGenerator<Exported> {
    return listed(this.run.api, `/transfer/items/${encodeURIComponent(id)}/children`, PAGE);
  }
}
