import { type Browser, chromium } from '@playwright/test';
import { findBrowser, QUIET_FLAGS } from '../../build/find-browser';
import { hostApp } from './host';

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, locale: 'en-GB' };

/** Hosts the built app and starts Chromium for as long as `use` takes. */
export async function withApp(use: (browser: Browser, url: string) => Promise<void>, folder?: string): Promise<void> {
  const host = await hostApp(undefined, folder);
  try {
    const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET_FLAGS });
    await use(browser, host.url).finally(() => browser.close());
  } finally {
    host.close();
  }
}
