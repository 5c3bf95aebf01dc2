import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Events } from '#libs/automation';
import { Journal } from '#libs/journal';
import { errorMessage, Problem, Settings } from '#libs/platform';
import { Plugins, storableMessage } from '#libs/plugins';
import { RepositoryHooks, type Arrival } from '#libs/repository';
import { clamAv } from './clamav.js';

/** A scanner that forgets to answer has not said "clean". */
const VERDICT = z.string().nullable();

const unscanned = (name: string, why: string, cause?: unknown): Problem =>
  new Problem('scanner-unavailable', `"${name}" was not stored, because it could not be scanned for viruses. ${why}`, {
    cause,
  });

/** Shows all new bytes to the enabled scanners. Only what each of them calls clean is stored. */
@Injectable()
export class Screening {
  constructor(
    private readonly events: Events,
    private readonly journal: Journal,
    private readonly plugins: Plugins,
    hooks: RepositoryHooks,
    settings: Settings,
  ) {
    plugins.register(clamAv(settings));
    hooks.screen = (arrival) => this.screen(arrival);
  }

  private async screen(arrival: Arrival): Promise<void> {
    const { actor, name, file: path } = arrival;
    const missing = this.plugins.missing().find(({ kind }) => kind === 'antivirus');
    if (missing) throw unscanned(name, `The plugin ${missing.name} is enabled, but its file is gone or does not load.`);
    for (const scanner of this.plugins.ofKind('antivirus')) {
      const virus = await scanner.call('scan', { path, name }, { actor, returns: VERDICT }).catch((cause: unknown) => {
        throw unscanned(name, errorMessage(cause), cause);
      });
      if (virus) await this.refuse(arrival, scanner.name, storableMessage(virus));
    }
  }

  private async refuse({ actor, name, file, size }: Arrival, scanner: string, virus: string): Promise<never> {
    const facts = { name, size, virus };
    // Pre rules can still look at the file. Whatever they do, it is refused, and the log of rules has their failures.
    await this.events.before('doc_virus_detected', actor, { ...facts, file }).catch(() => undefined);
    await this.journal.write(actor, (transaction) => {
      transaction.audit('virus.found', { subject: name, details: { virus, scanner, size } });
      return Promise.resolve(this.events.after(transaction, 'doc_virus_detected', facts));
    });
    throw new Problem('virus-found', `"${name}" was not stored: the virus scanner found ${virus}.`);
  }
}
