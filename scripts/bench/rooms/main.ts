/** A listener's own room beside the studio, and beside the same responses in Chromium's ConvolverNode. */
import '../../build/generate/wasm';
import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { findBrowser, QUIET_FLAGS } from '../../build/find-browser';
import { hostModule } from '../browser/host-module';
import type * as Page from '../renderer/page';

/** Short timings by turns, so that the least of each is one that nothing disturbed. */
const REPEATS = 5;
const BLOCK_COUNT = 1500;
const DECAYS_SECONDS = [0.35, 1, 1.9];

const host = await hostModule(new URL('../renderer/page.ts', import.meta.url));
const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET_FLAGS });
try {
  const page = await browser.newPage();
  await page.goto(host.url);
  const module = await page.evaluateHandle<typeof Page>("import('./module.js')");
  console.log(
    `Chromium ${browser.version()}, ${cpus()[0].model}. Stereo with EQ and limiter: µs for 128 samples at 48 kHz, and against the studio.\n`,
  );
  console.log(
    '| Head | Decay, s | Studio | From claps | Binaural | Binaural by ConvolverNode |\n|---|---|---|---|---|---|',
  );
  for (const moving of [false, true]) {
    for (const decaySeconds of DECAYS_SECONDS) {
      const studio: Page.Case = { kind: 'player', table: 'personal', sourceCount: 2, moving, blockCount: BLOCK_COUNT };
      const [claps, binaural] = [false, true].map((isBinaural) => ({
        ...studio,
        ownRoom: { decaySeconds, isBinaural },
      }));
      const specs = [studio, claps, binaural, { ...binaural, usesConvolverNode: true }];
      const least = specs.map(() => Number.POSITIVE_INFINITY);
      for (let repeat = 0; repeat < REPEATS; repeat++) {
        for (const [place, spec] of specs.entries()) {
          await module.evaluate(({ prepare }, given) => prepare(given), spec);
          least[place] = Math.min(
            least[place],
            (1000 * (await module.evaluate(({ render }) => render()))) / BLOCK_COUNT,
          );
          if (Math.min(...(await module.evaluate(({ peaks }) => peaks()))) < 0.01)
            throw new Error('What was timed is silent.');
        }
      }
      const cells = least.map((time) => `${time.toFixed(1)} (${(time / least[0]).toFixed(2)})`);
      console.log(`| ${[moving ? 'turning' : 'still', decaySeconds, ...cells].join(' | ')} |`);
    }
  }
} finally {
  await browser.close();
  host.close();
}
