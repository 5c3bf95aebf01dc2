import type { Item, MailHeaders, Note, Properties } from './item.js';

export const EVENTS = [
  ...(['doc_create', 'doc_update', 'doc_delete', 'doc_rename', 'doc_purge', 'doc_move'] as const),
  ...(['doc_restore_version', 'doc_download_from_ui', 'doc_download_from_ui_for_preview'] as const),
  ...(['doc_virus_detected', 'rec_create', 'rec_delete', 'rec_purge', 'rec_move', 'rec_rename'] as const),
  ...(['fld_create', 'fld_delete', 'fld_rename', 'fld_purge', 'fld_move'] as const),
  ...(['mail_create', 'mail_delete', 'mail_purge', 'mail_move', 'mail_download_from_ui'] as const),
  ...(['doc_mail_from_ui_for_preview', 'mail_text_extractor', 'text_extractor', 'node_export_zip'] as const),
  ...(['prop_group_get_all', 'prop_group_add', 'prop_group_set', 'prop_group_remove'] as const),
  ...(['task_create', 'task_update', 'task_delete', 'user_create', 'user_login', 'user_logout'] as const),
  ...(['note_create', 'note_update', 'note_delete'] as const),
];

export type EventName = (typeof EVENTS)[number];

/** What an event tells. docs/automation.md lists which event has which, and which a pre action may change. */
export interface Variables {
  event: EventName;
  at: 'pre' | 'post';
  /** The name of the user who caused the event. */
  user: string;
  /** Absent before it is created. */
  item?: Item;
  /** The items of a ZIP export. */
  items?: Item[];
  /** The folder that the item is created in or moved to. */
  destination?: Item;
  /** Where the event happens: the item's path, and the ids of the folders above it, the nearest first. */
  path?: string;
  folders?: string[];
  /** Its path before a move or a rename. */
  sourcePath?: string;
  name?: string;
  title?: string | null;
  mimeType?: string;
  keywords?: string[];
  /** Ids of categories. */
  categories?: string[];
  notes?: Note[];
  version?: string;
  createdAt?: string;
  /** The path of a file that holds the new bytes. Do not write to it: set this to another file, to store that instead. */
  file?: string;
  size?: number;
  /** The extracted text, up to 1 MB. */
  text?: string;
  /** The language of that text, as an ISO 639-1 code. */
  language?: string;
  /** The name of the extractor plugin that is to read the bytes; null for the built-in ones. */
  extractor?: string | null;
  /** What the scanner found. */
  virus?: string;
  /** The item's values, by group. */
  propertyGroups?: Record<string, Properties>;
  /** The names of the groups that the user is offered. */
  allPropertyGroups?: string[];
  /** The group that is added, set or removed, and its values. */
  group?: string;
  properties?: Record<string, unknown>;
  mail?: MailHeaders;
  noteId?: string;
  noteText?: string;
  taskId?: string;
  task?: Record<string, unknown>;
  /** The account that is created. */
  account?: { name: string; email: string | null; roles: string[] };
  /** Of the client, if the event came over HTTP. */
  address?: string;
}
