export { expect } from '@playwright/test';
export { expectAccessible } from './access';
export { recordAudio, tapAudio } from './audio';
export { seedProfile, storedRecords, storeRecord } from './database';
export { chooseFile, downloadFrom } from './files';
export { fakeCamera, test, untilOfflineReady } from './fixture';
