export interface Violation {
  kind:
    | 'lost-write'
    | 'stale-hit'
    | 'forbidden-hit'
    | 'unequal-digests'
    | 'double-tick'
    | 'missing-blob'
    | 'too-little-work'
    | 'crash'
    | 'no-recovery'
    | 'failed-request';
  detail: string;
}
