import { Injectable } from '@nestjs/common';
import { Jobs, type JobContext } from '#libs/jobs';
import { errorMessage, Problem, type Actor } from '#libs/platform';
import type { Variables } from '#libs/plugin-api';
import { RepositoryHooks } from '#libs/repository';
import { RuntimeSettings } from '#libs/settings';
import { TEXT_CONTAINS } from './built-in/validations.js';
import { CurrentVariables } from './current-variables.js';
import { Firings, type Progress } from './firings.js';
import type { Rule } from './rule.js';
import { Rules } from './rules.js';
import { actorFor, CHAIN_TOO_LONG, MAX_CHAIN, Steps } from './steps.js';

export const POST_RULES_JOB = 'apply-rules';
const RESUME_JOB = 'resume-rules';
const LANE = { name: 'rules', concurrency: 4 };

/** The events of one item share a queue, so that their rules do not run at once. */
export const queueOf = (id: string): string => `rules ${id.slice(0, 2)}`;

/** One event, queued in the transaction that made it happen. */
export interface Occurrence {
  /** Its id. */
  jobKey: string;
  /** The rules that there were for it at that moment. */
  ruleIds: string[];
  actor: Actor;
  variables: Variables;
  queue: string;
}

/** Anything but a problem of the rule's own making: the database, the datastore or a webhook's server is away. */
const mayPass = (error: unknown): boolean => !(error instanceof Problem) || error.status > 500;

/** Runs post rules as a job. Repeated after a crash, it goes on from the action that was under way. */
@Injectable()
export class PostRules {
  constructor(
    private readonly current: CurrentVariables,
    private readonly firings: Firings,
    private readonly rules: Rules,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly steps: Steps,
    hooks: RepositoryHooks,
    jobs: Jobs,
  ) {
    jobs.handle<Occurrence>(POST_RULES_JOB, (occurrence, context) => this.run(occurrence, context), LANE);
    // A rule that waits for an item's text would be tried again in time. This makes it go on as soon as the text is there.
    hooks.after(RESUME_JOB, ({ action, item: { id } }) =>
      action === 'extraction.recorded' && rules.uses(TEXT_CONTAINS) ? [{ id, queue: queueOf(id) }] : [],
    );
    jobs.handle<{ id: string }>(RESUME_JOB, async ({ id }) => jobs.hasten(await firings.waitingFor(id)), LANE);
  }

  private async run(occurrence: Occurrence, { lastAttempt }: JobContext): Promise<void> {
    await this.runtimeSettings.refresh();
    const rules = this.rules.on(occurrence.variables.event, 'post').filter(({ id }) => occurrence.ruleIds.includes(id));
    const earlier = await this.firings.progressOf(occurrence.jobKey);
    const reached = rules.findLastIndex(({ id }) => earlier.has(id));
    let unfinished: string | undefined;
    for (const [place, rule] of rules.entries()) {
      const progress = earlier.get(rule.id);
      // An earlier run got past this rule without a record: its validations did not hold.
      if (progress ? !isOpen(progress) : place < reached) continue;
      const outcome = await this.apply(rule, occurrence, progress ?? { outcome: 'waiting' }, lastAttempt);
      if (outcome) await this.firings.record(rule, occurrence.variables, outcome, occurrence.jobKey);
      else if (progress) await this.firings.forget(occurrence.jobKey, rule);
      if (outcome && isOpen(outcome)) unfinished ??= `The rule "${rule.name}" will be tried again: ${outcome.message}`;
    }
    if (unfinished) throw new Error(unfinished);
  }

  /** Undefined if the validations do not hold. They are asked once: the rule's own actions may change the answer. */
  private async apply(
    rule: Rule,
    occurrence: Occurrence,
    from: Progress,
    lastAttempt: boolean,
  ): Promise<Progress | undefined> {
    const actor = actorFor(rule, occurrence.actor);
    const lack = actor.rules!.length > MAX_CHAIN ? CHAIN_TOO_LONG : this.steps.lackOf(rule);
    if (lack) return { outcome: 'failed', message: lack };
    const variables = (): Promise<Variables> => this.current.of(occurrence.variables, actor);
    let { outcome, actionsDone = 0 } = from;
    try {
      if (outcome === 'waiting' && !(await this.steps.hold(rule, actor, await variables()))) return undefined;
      for (outcome = 'running'; actionsDone < rule.actions.length; actionsDone++) {
        await this.firings.record(rule, occurrence.variables, { outcome, actionsDone }, occurrence.jobKey);
        const once = `rule ${rule.id} ${occurrence.jobKey} ${actionsDone}`;
        await this.steps.after(rule.actions[actionsDone], actor, await variables(), once);
      }
      return { outcome: 'done', actionsDone };
    } catch (error) {
      return {
        outcome: mayPass(error) && !lastAttempt ? outcome : 'failed',
        actionsDone,
        message: errorMessage(error),
      };
    }
  }
}

function isOpen({ outcome }: Progress): boolean {
  return outcome === 'waiting' || outcome === 'running';
}
