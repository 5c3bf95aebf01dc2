import { counted, printable } from '../terminal.js';

/** Items by what befell them. */
class Findings extends Map<string, string[]> {
  add(what: string, label: string): void {
    if (!this.has(what)) this.set(what, []);
    this.get(what)!.push(label);
  }

  lines(heading: string, itemsNamed: number): string[] {
    const lines = [...this].flatMap(([what, labels]) => [
      `  ${what} (${counted(labels.length, 'item')})`,
      ...labels
        .toSorted()
        .slice(0, itemsNamed)
        .map((label) => `    ${label}`),
      ...(labels.length > itemsNamed ? [`    and ${labels.length - itemsNamed} more, which --report FILE lists`] : []),
    ]);
    return lines.length > 0 ? [heading, ...lines.map(printable)] : [];
  }
}

/** What an import has done, and all that it could not. */
export class Report {
  readonly counts = { added: 0, updated: 0, unchanged: 0, failed: 0, newFolders: 0 };
  private readonly failures = new Findings();
  private readonly losses = new Findings();

  fail(label: string, reason: string): void {
    this.counts.failed++;
    this.failures.add(reason, label);
  }

  lose(label: string, what: string): void {
    this.losses.add(what, label);
  }

  lines(itemsNamed = Infinity): string[] {
    return [
      ...this.failures.lines('Not imported:', itemsNamed),
      ...this.losses.lines('Not carried over as it was:', itemsNamed),
    ];
  }

  get summary(): string {
    const { added, updated, unchanged, failed, newFolders } = this.counts;
    const folders = newFolders > 0 ? `; ${counted(newFolders, 'new folder')}` : '';
    return `${added} added, ${updated} updated, ${unchanged} unchanged, ${failed} not imported${folders}`;
  }
}
