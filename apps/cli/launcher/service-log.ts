import { closeSync, fstatSync, openSync, readSync, renameSync, statSync } from 'node:fs';

const ROTATE_AT_BYTES = 20 * 2 ** 20;
const TAIL_BYTES = 4000;

/** The output of one run of a service. The process writes to the file itself, so it never waits for the launcher. */
export class ServiceLog {
  private start = 0;

  constructor(readonly path: string) {}

  /** Opens the file for a new run. The caller closes the descriptor. */
  open(): number {
    if ((statSync(this.path, { throwIfNoEntry: false })?.size ?? 0) > ROTATE_AT_BYTES)
      renameSync(this.path, `${this.path}.1`);
    const descriptor = openSync(this.path, 'a', 0o600);
    this.start = fstatSync(descriptor).size;
    return descriptor;
  }

  /** The last lines of this run: its plain messages if it has any, since a node's routine entries are JSON. */
  lastWords(): string {
    const size = statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
    if (size <= this.start) return '';
    const from = Math.max(this.start, size - TAIL_BYTES);
    const tail = Buffer.alloc(size - from);
    const descriptor = openSync(this.path, 'r');
    readSync(descriptor, tail, { position: from });
    closeSync(descriptor);
    const lines = tail
      .toString()
      .split('\n')
      .slice(from > this.start ? 1 : 0)
      .filter(Boolean);
    const plain = lines.filter((line) => !line.startsWith('{"'));
    return (plain.length > 0 ? plain : lines).slice(-20).join('\n');
  }
}
