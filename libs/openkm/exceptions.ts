import { Problem, type ProblemCode } from '#libs/platform';
import { PathNotFound } from './okm-paths.js';

type ExceptionName =
  | ('AccessDenied' | 'Automation' | 'Conversion' | 'Database' | 'Extension' | 'FileSizeExceeded' | 'ItemExists')
  | ('Lock' | 'NoSuchGroup' | 'NoSuchProperty' | 'Parse' | 'PathNotFound' | 'PrincipalAdapter' | 'Repository')
  | ('UnsupportedMimeType' | 'UserQuotaExceeded' | 'Version' | 'VirusDetected');

/** A refusal for which OpenKM has a name or a message that no error code implies. */
export class OkmException extends Problem {
  constructor(
    readonly exception: ExceptionName,
    message: string,
  ) {
    super('conflict', message);
  }
}

const NAMES: Partial<Record<ProblemCode, ExceptionName>> = {
  'not-found': 'PathNotFound',
  'name-taken': 'ItemExists',
  forbidden: 'AccessDenied',
  locked: 'Lock',
  'too-large': 'FileSizeExceeded',
  'unsupported-media-type': 'UnsupportedMimeType',
  'virus-found': 'VirusDetected',
  refused: 'Automation',
  'script-failed': 'Automation',
  'plugin-failed': 'Extension',
  'invalid-query': 'Parse',
  'invalid-definition': 'Parse',
  'not-convertible': 'Conversion',
  'database-unavailable': 'Database',
};

/** Such as `PathNotFoundException: /okm:root/x`. */
export function exceptionText(problem: Problem): string {
  const name = problem instanceof OkmException ? problem.exception : (NAMES[problem.code] ?? 'Repository');
  return `${name}Exception: ${problem instanceof PathNotFound ? problem.asked : problem.message}`;
}

/** For `catch`: gives problems of these codes another name and, if there is one, another message. */
export const rethrowAs =
  (exception: ExceptionName, codes: ProblemCode[], message?: string) =>
  (error: unknown): never => {
    if (!(error instanceof Problem && codes.includes(error.code))) throw error;
    throw new OkmException(exception, message ?? error.message);
  };
