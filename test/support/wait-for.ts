import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';

type Falsy = false | 0 | '' | null | undefined;

/**
 * Returns the first truthy result of `condition`. One that throws is tried again, so it may hold assertions.
 * Fails with the description and the last outcome when time is up, even if the condition hangs.
 */
export async function waitFor<T>(
  description: string,
  condition: () => T | Falsy | Promise<T | Falsy>,
  { timeoutMs = 90_000, intervalMs = 50 } = {},
): Promise<T> {
  let expired = false;
  let last = 'no answer';
  const poll = async (): Promise<T | undefined> => {
    while (!expired) {
      try {
        const result = await condition();
        if (result) return result;
        last = inspect(result);
      } catch (error) {
        last = String(error);
      }
      await sleep(intervalMs);
    }
    return undefined;
  };
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, timeoutMs, undefined)));
  const result = await Promise.race([poll(), deadline]);
  expired = true;
  clearTimeout(timer);
  if (!result) throw new Error(`Waited ${timeoutMs} ms in vain for: ${description}. Last outcome: ${last}`);
  return result;
}
