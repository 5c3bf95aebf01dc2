import { LOCKS } from '#libs/database';

/**
 * SQL that keeps the sweep from whatever items name from now on, until the session ends. It takes an advisory lock
 * whose second key is the current minute, so the hold cannot outlive a process that is killed.
 */
export const HOLD_BLOBS = `SELECT pg_advisory_lock_shared(${LOCKS.blobHold}, (extract(epoch FROM now()) / 60)::int)`;

/**
 * SQL for the time from which released bytes are held, or NULL. A release bears the time at which its transaction
 * began, which may be well before its commit: hence the hour.
 */
export const BLOBS_HELD_SINCE = `(
  SELECT to_timestamp(min(objid::bigint) * 60) - interval '1 hour' FROM pg_locks
  WHERE locktype = 'advisory' AND classid = ${LOCKS.blobHold} AND objsubid = 2
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database()))`;
