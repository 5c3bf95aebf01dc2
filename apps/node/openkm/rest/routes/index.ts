import type { Route } from '../route.js';
import { AUTH_ROUTES } from './auth.js';
import { BOOKMARK_ROUTES } from './bookmark.js';
import { CONVERSION_ROUTES } from './conversion.js';
import { DASHBOARD_ROUTES } from './dashboard.js';
import { DOCUMENT_ROUTES } from './document.js';
import { FOLDER_ROUTES } from './folder.js';
import { LOCK_ROUTES } from './locks.js';
import { MAIL_ROUTES } from './mail.js';
import { NODE_ROUTES } from './nodes.js';
import { NOTE_ROUTES } from './note.js';
import { PROPERTY_GROUP_ROUTES } from './property-group.js';
import { PROPERTY_ROUTES } from './property.js';
import { REPOSITORY_ROUTES } from './repository.js';
import { SEARCH_ROUTES } from './search.js';

export const ROUTES: readonly Route[] = [
  ...[AUTH_ROUTES, NODE_ROUTES, DOCUMENT_ROUTES, LOCK_ROUTES, FOLDER_ROUTES, MAIL_ROUTES, NOTE_ROUTES, BOOKMARK_ROUTES],
  ...[PROPERTY_ROUTES, PROPERTY_GROUP_ROUTES, SEARCH_ROUTES, REPOSITORY_ROUTES, DASHBOARD_ROUTES, CONVERSION_ROUTES],
].flat();
