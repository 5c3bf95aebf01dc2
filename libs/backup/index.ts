export { backUp } from './back-up.js';
export type { Damage } from './damage.js';
export { BackupError } from './errors.js';
export type { Meter } from './meter.js';
export { Restoration } from './restoration.js';
export { verifyInstallation } from './verify.js';
