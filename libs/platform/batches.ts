import { setImmediate } from 'node:timers/promises';

export function* batches<T>(all: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < all.length; start += size) yield all.slice(start, start + size);
}

/**
 * Makes one read of all that is asked for in one turn of the event loop, since a round trip costs more than a row.
 * `readAll` answers in the order of its questions, and starts after each of them was asked.
 */
export function batchReads<Question, Answer>(
  readAll: (questions: Question[]) => Promise<Answer[]>,
): (question: Question) => Promise<Answer> {
  let open: { questions: Question[]; answers: Promise<Answer[]> } | undefined;
  const begin = (questions: Question[] = []): NonNullable<typeof open> => ({
    questions,
    answers: setImmediate().then(() => {
      open = undefined;
      return readAll(questions);
    }),
  });
  return async (question) => {
    const { questions, answers } = (open ??= begin());
    const index = questions.push(question) - 1;
    return (await answers)[index];
  };
}

/** Runs one group at a time. What arrives meanwhile makes up the next, so nothing ever waits for a group to fill. */
export function inGroups<Task, Result>(
  size: number,
  runAll: (tasks: Task[]) => Promise<Result[]>,
): (task: Task) => Promise<Result> {
  let last: { tasks: Task[]; results: Promise<Result[]>; begun: boolean } | undefined;
  return async (task) => {
    if (!last || last.begun || last.tasks.length === size) {
      const begin = (): Promise<Result[]> => {
        group.begun = true;
        return runAll(group.tasks);
      };
      const group = {
        tasks: [] as Task[],
        begun: false,
        results: (last?.results ?? Promise.resolve()).then(begin, begin),
      };
      last = group;
    }
    const { tasks, results } = last;
    const index = tasks.push(task) - 1;
    return (await results)[index];
  };
}
