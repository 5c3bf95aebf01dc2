import { TextBuffer, writeBlock } from '../text-buffer.js';
import type { Separator, TextOutput } from '../types.js';

/** Holds back footnotes, comments and text boxes, which would break the sentence in which they are anchored. */
export class Asides implements TextOutput {
  private readonly open: TextBuffer[] = [];
  private readonly waiting: string[] = [];

  constructor(private readonly main: TextOutput) {}

  write(text: string): void {
    (this.open.at(-1) ?? this.main).write(text);
  }

  separate(separator: Separator): void {
    (this.open.at(-1) ?? this.main).separate(separator);
  }

  begin(): void {
    this.open.push(new TextBuffer());
  }

  end(): void {
    const text = this.open.pop()?.toString();
    if (text) this.waiting.push(text);
  }

  /** Writes what was held back, unless an aside is still open. Call it between paragraphs. */
  release(): void {
    if (this.open.length > 0) return;
    for (const text of this.waiting.splice(0)) writeBlock(this.main, text);
  }
}
