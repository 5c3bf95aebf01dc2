import type { INestApplicationContext } from '@nestjs/common';
import { Installation } from '#libs/database';
import { Datastore } from '#libs/datastore';
import { GroupForms } from '#libs/form-plugins';
import { Roles, Users } from '#libs/identity';
import { Bookmarks, Keywords, Notes, PropertyGroups } from '#libs/metadata';
import { Subscriptions } from '#libs/notices';
import { Contents, Conversions, Dashboard, Histories, Labels, Mails, MailSender } from '#libs/openkm';
import { OkmSearch, Places, PropertyTexts, StoredSearches } from '#libs/openkm';
import { Settings } from '#libs/platform';
import { Attachments, Copies, Documents, Grants, Items, Locks, Roots } from '#libs/repository';
import { Sharing, Trash, Tree, Versions } from '#libs/repository';
import { Search } from '#libs/search';
import { RuntimeSettings } from '#libs/settings';

const CLASSES = {
  ...{ attachments: Attachments, bookmarks: Bookmarks, contents: Contents, conversions: Conversions, copies: Copies },
  ...{ dashboard: Dashboard, datastore: Datastore, documents: Documents, grants: Grants, groups: PropertyGroups },
  ...{ histories: Histories, installation: Installation, items: Items, keywords: Keywords, labels: Labels },
  ...{ locks: Locks, mails: Mails, mailSender: MailSender, notes: Notes, okmSearch: OkmSearch, places: Places },
  ...{ propertyTexts: PropertyTexts, roles: Roles, roots: Roots, runtimeSettings: RuntimeSettings, search: Search },
  ...{ settings: Settings, sharing: Sharing, storedSearches: StoredSearches, subscriptions: Subscriptions },
  ...{ trash: Trash, tree: Tree, users: Users, versions: Versions, groupForms: GroupForms },
};

/** All that the routes call. */
export type Services = { [Name in keyof typeof CLASSES]: (typeof CLASSES)[Name]['prototype'] };

export const servicesOf = (app: INestApplicationContext): Services =>
  Object.fromEntries(Object.entries(CLASSES).map(([name, type]) => [name, app.get<unknown>(type)])) as Services;
