export { firstAdminPassword } from './admin-password.js';
export { errorCode, errorMessage, Problem, StartupError, type ProblemCode } from './errors.js';
export { readOrCreate, syncFolder, unlessMissing } from './files.js';
export { environmentName, loadSettings } from './settings-loader.js';
export { SETTINGS, type SettingKey, type SettingValues } from './settings-schema.js';
