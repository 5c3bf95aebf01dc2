export { NoSuchPage as default } from '../shell/no-such-page.js';
