import { t } from '../texts/index.js';
import type { components } from './schema.js';

type Problem = components['schemas']['Problem'];

/** A request that failed. Status 0 means that no answer came. */
export class ApiError extends Error {
  readonly code: string;
  readonly faults: NonNullable<Problem['faults']>;

  constructor(
    readonly status: number,
    body = '',
  ) {
    const problem = readProblem(body);
    super(problem.detail ?? (status === 0 ? t.errors.unreachable : t.errors.status(status)));
    this.code = problem.code ?? 'no-answer';
    this.faults = problem.faults ?? [];
  }

  /** The same request may well succeed in a moment, on this node or another. */
  get isPassing(): boolean {
    return [0, 502, 503, 504].includes(this.status);
  }
}

function readProblem(body: string): Partial<Problem> {
  try {
    return { ...(JSON.parse(body) as Partial<Problem>) };
  } catch {
    return {};
  }
}

export const hasCode = (error: unknown, code: string): boolean => error instanceof ApiError && error.code === code;

export const isPassing = (error: unknown): boolean => error instanceof ApiError && error.isPassing;

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return isPassing(error) && !/try again/i.test(message) ? `${message} ${t.errors.tryAgainSoon}` : message;
}
