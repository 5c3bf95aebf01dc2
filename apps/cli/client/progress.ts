import { Presets, SingleBar } from 'cli-progress';
import { printable } from '../terminal.js';

const LINE_EVERY_MS = 10_000;

/** Shows how far a long job is, on stderr: a bar on a terminal, and now and then a line anywhere else. */
export class Progress {
  private bar?: SingleBar;
  private lines?: NodeJS.Timeout;
  private done = 0;

  /** Shows the bar for as long as `work` takes. Without a total there is only a count. */
  async during(activity: string, total: number | undefined, work: () => Promise<unknown>): Promise<void> {
    this.done = 0;
    const ofTotal = total === undefined ? '' : ` of ${total}`;
    const line = (): string => (total === 0 ? `${activity}…` : `${activity}: ${this.done}${ofTotal}`);
    if (!process.stderr.isTTY) this.lines = setInterval(() => console.error(line()), LINE_EVERY_MS);
    else if (total !== 0) {
      const format = `${activity} ${total ? '{bar} {value}/{total}, {eta_formatted} left' : '{value}'}`;
      // With `linewrap` the terminal's modes stay untouched, so Ctrl-C needs no clean-up.
      const options = { format, barsize: 30, etaBuffer: 200, linewrap: true, forceRedraw: true };
      this.bar = new SingleBar(options, Presets.shades_classic);
      this.bar.start(total ?? Number.MAX_SAFE_INTEGER, 0);
    }
    try {
      await work();
    } finally {
      clearInterval(this.lines);
      this.bar?.stop();
      this.bar = undefined;
    }
  }

  advance(steps = 1): void {
    this.done += steps;
    this.bar?.update(this.done);
  }

  note(text: string): void {
    if (this.bar) {
      process.stderr.cursorTo(0);
      process.stderr.clearLine(0);
    }
    console.error(printable(text));
  }
}
