export { APP_FOLDER, hostApp } from '../../../scripts/browser/host';
