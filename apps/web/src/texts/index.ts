// Every word that the interface shows is in this folder. A text with a variable part is a function.
// The administration imports its texts itself, so that only administrators load them.
import * as account from './account.js';
import * as document from './document.js';
import * as items from './items.js';
import * as search from './search.js';
import * as shell from './shell.js';
import * as views from './views.js';

export const t = { ...shell, ...items, ...document, ...search, ...account, ...views };
