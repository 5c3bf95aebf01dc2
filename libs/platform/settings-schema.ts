import { z } from 'zod';
import { CONTENT_PLUGIN_SETTINGS } from './settings/content-plugins.js';
import {
  DAY,
  flag,
  MB,
  oneOf,
  optional,
  runtime,
  secret,
  setting,
  text,
  timeZone,
  url,
  whole,
} from './settings/definition.js';
import { OPENKM_SETTINGS } from './settings/openkm.js';
import { PLUGIN_SETTINGS } from './settings/plugins.js';
import { REPLICATION_SETTINGS } from './settings/replication.js';
import { SCRIPT_SETTINGS } from './settings/scripts.js';
import { WORKFLOW_SETTINGS } from './settings/workflow.js';

/** Every setting. This table validates them and generates docs/settings.md. */
export const SETTINGS = {
  home: setting(
    text,
    './data',
    'The folder for all data, and for `chancery.properties`. Read from the environment only.',
  ),
  host: setting(text, '127.0.0.1', 'The address to listen on. `0.0.0.0` opens it to the network.'),
  port: setting(whole(0, 65_535), 8080, "The port to listen on; in a local cluster, the balancer's."),
  'admin.password': optional(
    text,
    'The first password of `admin`. If unset, one is generated and kept in `<home>/admin-password`.',
    secret,
  ),
  'trusted.proxies': optional(
    text,
    'Balancers whose `X-Forwarded-*` headers count: addresses, CIDR ranges, `loopback` or `uniquelocal`, with commas between.',
  ),
  'log.level': setting(
    oneOf('error', 'warn', 'info', 'debug'),
    'info',
    '`error`, `warn`, `info` or `debug`, which logs every request.',
  ),
  'shutdown.drain.seconds': optional(
    whole(0, 600),
    'How long a stopping node reports "not ready" before it stops accepting. If unset, 3 in a cluster and 0 otherwise.',
  ),
  'shutdown.timeout.seconds': setting(
    whole(1, 3600),
    60,
    'How long a stopping node then waits for requests under way.',
  ),

  'database.url': optional(
    url(/^postgres(ql)?$/),
    'PostgreSQL. If unset, `chancery start` and `chancery cluster` run their own.',
    secret,
  ),
  'database.pool.size': setting(whole(2, 200), 10, 'Connections that one node uses for requests.'),
  'broker.url': optional(url(/^amqps?$/), 'RabbitMQ. Needed when `cluster.enabled` is true.', secret),
  'redis.url': optional(url(/^rediss?$/), 'Redis, which shares the sign-in cache between nodes.', secret),

  'node.name': optional(z.string().regex(/^[\w.-]{1,64}$/), "This node's name. If unset, the host name."),
  'node.home': optional(
    text,
    "This node's own folder, for its installation id and index; never shared. If unset, `<home>/node`.",
  ),
  'cluster.enabled': setting(flag, false, 'Whether nodes exchange changes through RabbitMQ.'),
  'cluster.node': setting(
    oneOf('master', 'slave'),
    'slave',
    '`master` marks the preferred master. Any node can take over.',
  ),
  'cluster.queue.length': setting(
    whole(1, 1_000_000),
    10_000,
    "Messages kept in a node's queue. Past that the oldest go, and the node reads the log.",
  ),
  'cluster.queue.expiry.seconds': setting(whole(1, 30 * DAY), 600, 'How long the queue of a departed node is kept.'),
  'cluster.redeliveries': setting(
    whole(0, 100),
    3,
    'How often a message that cannot be handled is delivered again.',
    runtime,
  ),
  'cluster.dead.letters': setting(
    oneOf('keep', 'discard'),
    'keep',
    '`keep` or `discard`: what then happens to that message.',
    runtime,
  ),
  'cluster.advisories': setting(flag, true, 'Whether advisories are recorded and published.', runtime),

  'repository.datastore.home': optional(text, "The shared folder for documents' bytes. If unset, `<home>/datastore`."),
  'repository.extraction.home': optional(text, 'The shared folder for extracted text. If unset, `<home>/extraction`.'),
  'repository.cache.home': optional(
    text,
    'The shared folder for what can be made again: previews and index snapshots. If unset, `<home>/cache`.',
  ),
  'repository.ocr.template.home': optional(
    text,
    'The shared folder for the samples of OCR templates. If unset, `<home>/ocr_template`.',
  ),
  'repository.plugins.home': optional(text, 'The shared folder for plugins. If unset, `<home>/plugins`.'),
  'max.file.size': setting(whole(1, Number.MAX_SAFE_INTEGER), 10 * 2 ** 30, 'The largest upload, in bytes.', runtime),
  'datastore.sweep.grace.seconds': setting(
    whole(0, 365 * DAY),
    DAY,
    'How long unreferenced bytes are kept before the sweep deletes them.',
    runtime,
  ),
  'disk.space.min.percent': setting(
    whole(0, 100),
    5,
    '`check-disk-space` fails when less than this share of the datastore is free.',
    runtime,
  ),
  'change.log.retention.seconds': setting(
    whole(0, 3650 * DAY),
    7 * DAY,
    'How long changes stay in the log. Those after the newest snapshot always stay.',
    runtime,
  ),

  'extraction.workers': setting(whole(1, 64), 2, 'Files whose text one node extracts at a time, not counting OCR.'),
  'extraction.ocr.workers': setting(whole(1, 64), 1, 'Files that one node runs through OCR at a time.'),
  'extraction.ocr': setting(flag, true, 'Whether pictures and scanned pages are read.', runtime),
  'extraction.ocr.languages': setting(
    z.string().regex(/^\w+(\s*[+,]\s*\w+)*$/, 'must be Tesseract codes such as eng+deu'),
    'eng',
    "Tesseract's codes, such as `eng+deu`. English is built in; others need the system's Tesseract and its data.",
    runtime,
  ),
  'extraction.max.bytes': setting(whole(1, 2 ** 31), 256 * MB, 'The largest file whose text is read.', runtime),
  'extraction.max.pages': setting(whole(1, 100_000), 5_000, 'Pages read of one PDF or TIFF.', runtime),
  'extraction.max.ocr.pages': setting(whole(1, 100_000), 200, 'Pages of one file that go through OCR.', runtime),
  'extraction.max.pixels': setting(whole(1, 1e9), 100_000_000, 'The largest picture that is read.', runtime),
  'extraction.max.text.length': setting(whole(1, 5e7), 10_000_000, 'Characters of text kept of one file.', runtime),
  'extraction.max.archive.depth': setting(whole(1, 20), 5, 'How deep files inside files are read.', runtime),
  'extraction.max.archive.bytes': setting(whole(1, 2 ** 34), 512 * MB, 'Bytes unpacked from one file.', runtime),
  'extraction.timeout.seconds': setting(whole(1, DAY), 120, 'The time for one file without OCR.', runtime),
  'extraction.ocr.timeout.seconds': setting(whole(1, DAY), 1_800, 'The time for one file with OCR.', runtime),
  'extraction.memory.mb': setting(whole(128, 65_536), 1_536, 'The memory of one extraction process.', runtime),
  'preview.workers': setting(whole(1, 64), 1, 'Previews of one kind that one node makes at a time.'),

  'mail.url': optional(url(/^smtps?$/), 'The server for outgoing mail, such as `smtps://user:password@host`.', {
    ...runtime,
    ...secret,
  }),
  'mail.from': setting(text, 'Chancery <chancery@localhost>', 'The sender of outgoing mail.', runtime),
  'application.url': optional(url(/^https?$/), 'The address that users open, for links in mails.', runtime),

  ...REPLICATION_SETTINGS,
  ...PLUGIN_SETTINGS,
  ...CONTENT_PLUGIN_SETTINGS,
  ...SCRIPT_SETTINGS,
  ...WORKFLOW_SETTINGS,
  ...OPENKM_SETTINGS,

  'cron.timezone': setting(timeZone, 'UTC', 'The time zone of cron schedules, such as `Europe/Madrid`.', runtime),

  'signin.max.failures': setting(
    whole(1, 1_000_000),
    10,
    'Failed sign-ins allowed in one window for an account from one address. An account gets 5 times as many in all, an address 10 times.',
    runtime,
  ),
  'signin.window.seconds': setting(whole(1, DAY), 300, 'The length of that window.', runtime),
  'session.lifetime.seconds': setting(whole(1, 365 * DAY), 14 * DAY, 'How long a browser session lasts.', runtime),
};

export type SettingKey = keyof typeof SETTINGS;
export type SettingValues = { [K in SettingKey]: (typeof SETTINGS)[K]['default'] };
