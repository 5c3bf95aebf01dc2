export type Right = 'read' | 'write' | 'delete' | 'security';
export type Space = 'shared' | 'personal' | 'trash' | 'templates' | 'categories';

/** The values of a property group, by field name. */
export type Properties = Record<string, string | boolean | string[]>;

export interface MailHeaders {
  from: string;
  to: string[];
  cc: string[];
  bcc: string[];
  replyTo: string[];
  subject: string;
  sentAt: string | null;
  messageId: string | null;
}

/** A folder, document, record or mail, as the HTTP API shows it. Times are ISO 8601 in UTC. */
export interface Item {
  id: string;
  revision: number;
  type: 'folder' | 'document' | 'record' | 'mail';
  name: string;
  space: Space;
  spaceOwner: string | null;
  path: string;
  parentId: string | null;
  mimeType: string | null;
  size: number | null;
  sha256: string | null;
  version: string | null;
  title: string | null;
  description: string | null;
  keywords: string[];
  categories: string[];
  properties: Record<string, Properties>;
  mail: MailHeaders | null;
  lock: { owner: string; since: string; checkedOut: boolean } | null;
  trashed: { at: string; space: Space; path: string } | null;
  createdAt: string;
  createdBy: string;
  modifiedAt: string;
  modifiedBy: string;
  extraction: { state: 'pending' | 'done' | 'encrypted' | 'unsupported' | 'failed'; reason: string | null } | null;
  /** Those of the user who asked. */
  rights: Right[];
}

/** For a user or for a role, never both. */
export interface Grant {
  user?: string;
  role?: string;
  allow: Right[];
}

export interface PermissionSet {
  /** Whether the sets above count as well. */
  inherit: boolean;
  grants: Grant[];
}

export interface Note {
  id: string;
  text: string;
  author: string;
  createdAt: string;
  modifiedAt: string;
}

export interface Version {
  version: string;
  sha256: string;
  size: number;
  mimeType: string;
  comment: string | null;
  createdAt: string;
  createdBy: string;
}
