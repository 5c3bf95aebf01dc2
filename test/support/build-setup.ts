export { build as setup } from '../../scripts/setup.js';
