// Every word that the interface shows is in this folder. A text with a variable part is a function.
import * as shell from './shell.js';

export const t = { ...shell };
