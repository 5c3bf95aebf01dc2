/** Every error code of the API, with its HTTP status. Programs rely on these. */
const STATUS = {
  'bad-request': 400,
  'invalid-name': 400,
  'invalid-query': 400,
  'incomplete-upload': 400,
  'invalid-definition': 400,
  'invalid-value': 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  'name-taken': 409,
  'move-into-itself': 409,
  conflict: 409,
  'precondition-failed': 412,
  'too-large': 413,
  'unsupported-media-type': 415,
  'range-not-satisfiable': 416,
  'not-convertible': 422,
  refused: 422,
  'virus-found': 422,
  'script-failed': 422,
  locked: 423,
  'too-many-attempts': 429,
  internal: 500,
  'content-missing': 500,
  'plugin-failed': 500,
  'source-unavailable': 502,
  'database-unavailable': 503,
  'datastore-unavailable': 503,
  'index-unavailable': 503,
  'broker-unavailable': 503,
  'scanner-unavailable': 503,
  busy: 503,
  'disk-full': 507,
} as const;

export type ProblemCode = keyof typeof STATUS;

/** A failure that the caller is told about. The message names the cause. */
export class Problem extends Error {
  readonly status: number;

  constructor(
    readonly code: ProblemCode,
    detail: string,
    readonly options: { cause?: unknown; retryAfterSeconds?: number } = {},
  ) {
    super(detail, { cause: options.cause });
    this.status = STATUS[code];
  }
}

/** A reason not to start, told to the operator without a stack trace. */
export class StartupError extends Error {}

/** The `code` of a system or PostgreSQL error. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export const errorMessage = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** For `catch`, in work on many items of which any may be deleted meanwhile. */
export function unlessNotFound(error: unknown): void {
  if (!(error instanceof Problem && error.code === 'not-found')) throw error;
}
