import { defineConfig } from '@playwright/test';
import { PHONE } from './scripts/browser/launch';
import { findBrowser, QUIET_FLAGS } from './scripts/setup/find-browser';

export default defineConfig({
  testDir: 'test/e2e',
  // Limits are generous because tests wait for conditions, and a busy machine is not a failure.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  workers: process.env.CI ? 2 : 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    ...PHONE,
    serviceWorkers: 'block',
    actionTimeout: 45_000,
    contextOptions: { reducedMotion: 'reduce' },
    launchOptions: { executablePath: findBrowser(), args: QUIET_FLAGS },
  },
});
