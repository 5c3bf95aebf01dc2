import { notifications } from '@mantine/notifications';
import type { Item } from '../api/client.js';
import { messageOf } from '../api/errors.js';
import { refresh } from '../api/queries.js';
import { notify, notifyFailure } from '../shared/notify.js';
import { t } from '../texts/index.js';

const AT_ONCE = 4;
const FAILURES_NAMED = 3;
/** Fewer are done before a progress note could be read. */
const MANY = 10;

export type Undo = () => Promise<unknown>;

interface Step {
  item: Item;
  run: () => Promise<Undo | void>;
}

async function runAll(steps: Step[]): Promise<{ done: Item[]; undos: Step[]; failures: string[] }> {
  const [done, undos, failures] = [[] as Item[], [] as Step[], [] as string[]];
  const progress = { loading: true, autoClose: false, withCloseButton: false, withBorder: true, role: 'status' };
  const id = steps.length >= MANY && notifications.show({ ...progress, message: t.actions.progress(0, steps.length) });
  const waiting = steps.values();
  const work = async (): Promise<void> => {
    for (const { item, run } of waiting) {
      try {
        const undo = await run();
        done.push(item);
        if (undo) undos.push({ item, run: async () => void (await undo()) });
      } catch (error) {
        failures.push(`${item.name}: ${messageOf(error)}`);
      }
      if (id) notifications.update({ id, message: t.actions.progress(done.length + failures.length, steps.length) });
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  if (id) notifications.hide(id);
  void refresh();
  return { done, undos, failures };
}

function report(failures: string[]): void {
  if (failures.length > 0)
    notifyFailure(failures.slice(0, FAILURES_NAMED).join(' '), t.actions.failed(failures.length));
}

async function undoAll(undos: Step[]): Promise<void> {
  const { failures } = await runAll(undos);
  if (failures.length === 0) notify(t.actions.undone);
  report(failures);
}

/**
 * Changes each item, says how it went, and offers to undo the changes that return a way to.
 * If none succeeds it throws instead, so that a dialog stays open.
 */
export async function changeEach(
  items: Item[],
  summary: (what: string) => string,
  change: (item: Item) => Promise<Undo | void>,
): Promise<void> {
  const { done, undos, failures } = await runAll(items.map((item) => ({ item, run: () => change(item) })));
  if (done.length === 0) throw new Error(failures.slice(0, FAILURES_NAMED).join(' '));
  notify(summary(t.actions.what(done)), undos.length > 0 ? () => undoAll(undos) : undefined);
  report(failures);
}
