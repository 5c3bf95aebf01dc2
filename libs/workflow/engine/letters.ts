import { Injectable } from '@nestjs/common';
import { Users } from '#libs/identity';
import { Outbox } from '#libs/notices';
import { Problem, Settings, SYSTEM } from '#libs/platform';
import type { OutgoingMail } from '#libs/plugin-api';
import { itemView, locate, type Located } from '#libs/repository';
import { isGiven } from '../definition/graph.js';
import type { Step } from '../definition/shape.js';
import type { TaskRow, Variables } from '../rows.js';
import type { LiveRun } from './live-run.js';
import { composed, filled } from './templates.js';

interface Wording {
  subject: string;
  body: string;
}

const MAX_RECIPIENTS = 1_000;
const ASSIGNED: Wording = {
  subject: 'New task: {task.name}',
  body: 'The task "{task.name}" of the workflow "{run.workflow}" is waiting for you.\n\n{task.link}',
};
const OVERDUE: Wording = {
  subject: 'Overdue: {task.name}',
  body: 'Your task "{task.name}" of the workflow "{run.workflow}" is overdue.\n\n{task.link}',
};

/** Writes a run's mails, one for each recipient. A user who cannot read the item is told nothing of it. */
@Injectable()
export class Letters {
  constructor(
    private readonly outbox: Outbox,
    private readonly settings: Settings,
    private readonly users: Users,
  ) {}

  async ofMailStep(run: LiveRun, { name, to = '', subject, body = '' }: Step): Promise<OutgoingMail[]> {
    const named = filled(to, this.factsOf(run, await this.itemOf(run))).split(/[,;]/);
    const recipients = [...new Set(named.map((each) => each.trim()).filter(Boolean))];
    if (recipients.length === 0 || recipients.length > MAX_RECIPIENTS) {
      throw new Problem(
        'invalid-value',
        `"${to}" gives ${recipients.length} recipients. A mail needs 1 to ${MAX_RECIPIENTS}.`,
      );
    }
    await this.outbox.requireKnown(recipients, run.transaction.sql);
    return this.write(run, recipients, { subject: isGiven(subject) ? subject : name, body });
  }

  async ofAssignment(run: LiveRun, task: TaskRow): Promise<OutgoingMail[]> {
    const { notify, subject, body } = run.graph.step(task.step);
    const wording = {
      subject: isGiven(subject) ? subject : ASSIGNED.subject,
      body: isGiven(body) ? body : ASSIGNED.body,
    };
    return notify ? this.write(run, task.assignee ? [task.assignee] : task.pool, wording, task) : [];
  }

  ofOverdue(run: LiveRun, task: TaskRow): Promise<OutgoingMail[]> {
    return this.write(run, [task.assignee!], OVERDUE, task);
  }

  private async write(
    run: LiveRun,
    recipients: string[],
    { subject, body }: Wording,
    task?: TaskRow,
  ): Promise<OutgoingMail[]> {
    const item = await this.itemOf(run);
    const letters: OutgoingMail[] = [];
    for (const to of recipients) {
      const user = item && (await this.users.find(to, run.transaction.sql));
      const shown = user && !item.allows(user, 'read') ? undefined : item;
      letters.push({ to, ...composed(subject, body, this.factsOf(run, shown, task)) });
    }
    return letters;
  }

  private async itemOf({ row, transaction }: LiveRun): Promise<Located | undefined> {
    return row.itemId ? locate(transaction.sql, row.itemId) : undefined;
  }

  private factsOf({ row }: LiveRun, item?: Located, task?: TaskRow): Variables {
    const base = this.settings.get('application.url')?.replace(/\/$/, '');
    const link = (path: string): string | undefined => base && `${base}/${path}`;
    return {
      ...row.variables,
      initiator: row.initiator,
      run: { id: row.id, workflow: row.workflow, link: link(`runs/${row.id}`) },
      node: item && { ...itemView(item, SYSTEM), link: link(`items/${item.id}`) },
      task: task && { id: task.id, name: task.step, dueAt: task.dueAt?.toISOString(), link: link(`tasks/${task.id}`) },
    };
  }
}
