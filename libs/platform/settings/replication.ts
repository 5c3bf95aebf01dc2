import { z } from 'zod';
import { flag, optional, runtime, secret, setting } from './definition.js';

// OpenKM's instructions create the replication settings empty, so an empty one counts as unset.
const folderId = z
  .string()
  .toLowerCase()
  .regex(/^(|root|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})$/, "must be a folder's id, or root");
const sourceUrl = z
  .string()
  .refine(
    (address) => address === '' || (/^https?:\/\/[^/@?#]+(\/[^?#]*)?$/i.test(address) && URL.canParse(address)),
    'must be an http or https address without a user, a password or a query',
  );

export const REPLICATION_SETTINGS = {
  'content.replication.monitored.folder': optional(
    folderId,
    'On a source: the id of the folder that targets may copy.',
    runtime,
  ),
  'content.replication.target.folder': optional(
    folderId,
    'On a target: the id of the folder that receives the copy.',
    runtime,
  ),
  'content.replication.source.url': optional(
    sourceUrl,
    "On a target: the source's address, such as `https://hq.example.com`.",
    runtime,
  ),
  'content.replication.source.username': optional(
    z.string(),
    "On a target: the source's account that reads the monitored folder.",
    runtime,
  ),
  'content.replication.source.password': optional(z.string(), "On a target: that account's password.", {
    ...runtime,
    ...secret,
  }),
  'content.replication.live': setting(
    flag,
    false,
    'On a target: whether changes are fetched as they happen, and not only by the cron job.',
    runtime,
  ),
};
