import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';

/** No serious or critical finding on the screen as it is now. */
export async function expectAccessible(page) {
  // A screen that has not been drawn yet would have no findings.
  await page.locator('h1').waitFor();
  // The app has no frames, so axe can skip the second page that it opens to gather them.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'], preload: false })
    .analyze();
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`));
  expect(findings, page.url()).toEqual([]);
}
