import { Module } from '@nestjs/common';
import { DatastoreModule } from '#libs/datastore';
import { IdentityModule } from '#libs/identity';
import { JobsModule } from '#libs/jobs';
import { JournalModule } from '#libs/journal';
import { Attachments } from './attachments.js';
import { BlobSweeper } from './blob-sweeper.js';
import { ContentIntake } from './content-intake.js';
import { Copies } from './copies.js';
import { Documents } from './documents.js';
import { Grants } from './grants.js';
import { RepositoryHooks } from './hooks.js';
import { ItemWriter } from './item-writer.js';
import { Items } from './items.js';
import { Locks } from './locks.js';
import { Replacements } from './replacements.js';
import { Roots } from './roots.js';
import { Sharing } from './sharing.js';
import { Texts } from './texts.js';
import { Trash } from './trash.js';
import { Tree } from './tree.js';
import { NewDocuments } from './new-documents.js';
import { UploadReview } from './upload-review.js';
import { Versions } from './versions.js';
import { WriteKeys } from './write-keys.js';

export type { StoredContent, Upload } from './content-intake.js';
export { checkedDescription, DESCRIPTION, DESCRIPTION_LIMITS } from './descriptions.js';
export { addVersion } from './documents.js';
export { EXTRACTION_STATES, ITEM_TYPES, ItemRow, SPACES, Version } from './entities.js';
export type { ExtractionState, Lease, MailHeaders, Note, Place, Space } from './entities.js';
export { grantsInForce } from './grants.js';
export {
  requireContent,
  requireEditable,
  requireMatch,
  requireNotTrashed,
  requireRoomFor,
  requireUnlocked,
  type IfMatch,
} from './guards.js';
export type {
  Arrival,
  ContentFacts,
  ContentType,
  ItemAction,
  ItemEvent,
  ItemPut,
  ItemsPurged,
  NewContent,
} from './hooks.js';
export { amended, blankDescription, pathIn, type Intent, type IntentKind, type IntentValues } from './intents.js';
export { itemView } from './item-view.js';
export type { ItemTransaction } from './item-transaction.js';
export { LISTING_ORDERS } from './items.js';
export { coversOf, type Cover } from './leases.js';
export { chainOf, Located, pathOf, type Ancestor } from './located.js';
export { checkedName, mendedName, numbered } from './names.js';
export { accessKey, grantedIn, useAccessManager, type AccessManager } from './permissions.js';
export { inForce, permissionsKey, RIGHTS, rightsIn, type Grant, type Permissions } from './permissions.js';
export { freeName, idOfChild, locate, locateDeepest, locateWhere, SUBTREE } from './queries.js';
export { requireDeletableBelow, specialBelow } from './subtree-checks.js';
export { moveToTrash } from './trash.js';
export { destinationFor } from './tree.js';
export { recordVersions } from './version-rows.js';
export { BlobSweeper, ContentIntake, Copies, Documents, Items, ItemWriter, Locks, RepositoryHooks };
export { Attachments, Grants, Replacements, Roots, Sharing, Texts, Trash, Tree, Versions, WriteKeys };

const services = [
  ...[BlobSweeper, ContentIntake, Copies, Documents, Items, ItemWriter, Locks, RepositoryHooks],
  ...[Attachments, Grants, Replacements, Roots, Sharing, Texts, Trash, Tree, Versions, WriteKeys],
];

@Module({
  imports: [DatastoreModule, IdentityModule, JobsModule, JournalModule],
  providers: [...services, NewDocuments, UploadReview],
  exports: services,
})
export class RepositoryModule {}
