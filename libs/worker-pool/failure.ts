/** `error` means that the handler threw; `crash` that its process ended, did not start, or was closed. */
type FailureKind = 'timeout' | 'memory' | 'crash' | 'error';

/** Why a request got no reply. The message can be shown to a user. */
export class WorkerFailure extends Error {
  override readonly name = 'WorkerFailure';

  constructor(
    readonly kind: FailureKind,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
