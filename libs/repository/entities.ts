import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { Values } from '#libs/forms';
import type { MailHeaders as ShownHeaders } from '#libs/plugin-api';
import type { Permissions } from './permissions.js';

export const ITEM_TYPES = ['folder', 'document', 'record', 'mail'] as const;
export const SPACES = ['shared', 'personal', 'trash', 'templates', 'categories'] as const;
export const EXTRACTION_STATES = ['pending', 'done', 'encrypted', 'unsupported', 'failed'] as const;

export type ItemType = (typeof ITEM_TYPES)[number];
export type Space = (typeof SPACES)[number];
export type ExtractionState = (typeof EXTRACTION_STATES)[number];

export interface Root {
  space: Space;
  /** Each user has a personal space and a trash of their own. */
  owner?: string;
}

/** A hold on an item that runs out unless it is renewed. */
export interface Lease {
  /** For its owner's eyes only. */
  token: string;
  owner: string;
  shared: boolean;
  /** It also covers everything below the item. */
  deep: boolean;
  expiresAt: string;
  /** How the program that holds it describes itself. */
  client?: string;
}

export interface Lock {
  owner: string;
  since: string;
  checkedOut: boolean;
  leases?: Lease[];
  /** It ends with its last lease, and each owner of a lease counts as its owner. */
  leasedOnly?: boolean;
}

/** Where an item stood and who could read it there: the item itself, then everything up to its root. */
export type Place = { id: string; permissions: Permissions | null }[];

/** Where an item at the top of a trash came from. */
export interface Trashed {
  at: string;
  parentId: string;
  name: string;
  space: Space;
  path: string;
  place: Place;
}

export interface Note {
  id: string;
  text: string;
  author: string;
  createdAt: string;
  modifiedAt: string;
}

export interface MailHeaders extends ShownHeaders {
  /** The documents under the mail are no longer just those that its bytes hold. */
  attachmentsChanged?: boolean;
}

@Entity('items')
export class ItemRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid', { nullable: true }) parentId!: string | null;
  @Column('jsonb', { nullable: true }) root!: Root | null;
  @Column('text') type!: ItemType;
  @Column('text') name!: string;
  @Column('text') nameKey!: string;
  @Column('int') revision!: number;
  @Column('text', { nullable: true }) title!: string | null;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('text', { array: true }) keywords!: string[];
  @Column('uuid', { array: true }) categories!: string[];
  @Column('jsonb') properties!: Record<string, Values>;
  @Column('jsonb') notes!: Note[];
  @Column('text', { array: true }) subscribers!: string[];
  @Column('jsonb', { nullable: true }) mail!: MailHeaders | null;
  /** Null while the item only inherits. */
  @Column('jsonb', { nullable: true }) permissions!: Permissions | null;
  @Column('jsonb', { nullable: true }) lock!: Lock | null;
  @Column('jsonb', { nullable: true }) trashed!: Trashed | null;
  @Column('text', { nullable: true }) version!: string | null;
  @Column('text', { nullable: true }) sha256!: string | null;
  @Column('bigint', { nullable: true })
  size!: number | null;
  @Column('text', { nullable: true }) mimeType!: string | null;
  @Column('text', { nullable: true }) extractionState!: ExtractionState | null;
  @Column('text', { nullable: true }) extractionReason!: string | null;
  /** Equal to `sha256` when the bytes are their own text; else it names a file of the extraction folder. */
  @Column('text', { nullable: true }) textSha256!: string | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('text') createdBy!: string;
  @Column('timestamptz') modifiedAt!: Date;
  @Column('text') modifiedBy!: string;
}

@Entity('versions')
export class Version {
  @PrimaryGeneratedColumn('identity', { generatedIdentity: 'ALWAYS' }) id!: number;
  @Column('uuid') itemId!: string;
  @Column('text') version!: string;
  @Column('text') sha256!: string;
  @Column('bigint') size!: number;
  @Column('text') mimeType!: string;
  @Column('text', { nullable: true }) comment!: string | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('text') createdBy!: string;
}
