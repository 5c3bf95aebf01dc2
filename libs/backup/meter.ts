const FILES_AT_ONCE = 16;

/** Shows how far a long job is. */
export interface Meter {
  during(activity: string, total: number | undefined, work: () => Promise<unknown>): Promise<void>;
  advance(steps?: number): void;
}

/** Several at once. After a failure nothing new is begun, and what has begun ends before this rejects. */
export function forEachFile<T>(
  meter: Meter,
  activity: string,
  files: readonly T[],
  work: (file: T) => Promise<unknown>,
): Promise<void> {
  let next = 0;
  const lane = async (): Promise<void> => {
    try {
      for (; next < files.length; meter.advance()) await work(files[next++]);
    } finally {
      next = files.length;
    }
  };
  return meter.during(activity, files.length, async () => {
    const outcomes = await Promise.allSettled(Array.from({ length: FILES_AT_ONCE }, lane));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  });
}
