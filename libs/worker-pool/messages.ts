export interface ToWorker<Request> {
  request: Request;
}

export type FromWorker<Reply> =
  | { type: 'ready'; residentBytes: number }
  | { type: 'reply'; reply: Reply; residentBytes: number }
  | { type: 'error'; message: string; stack?: string };
