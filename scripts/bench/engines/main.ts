/** Runs the main flow in Firefox and WebKitGTK. `npm run bench engines -- webkit` runs one. Pictures go to test-results/. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { hostApp } from '../browser/host';
import { startFirefox } from './firefox';
import { mainFlow } from './flow';
import { startSilentOutput } from './silent-output';
import { startWebKit } from './webkit';

const ENGINES = { firefox: startFirefox, webkit: startWebKit };
const PICTURES = 'test-results/engines';

async function tryEngine(name: keyof typeof ENGINES): Promise<void> {
  const engine = await ENGINES[name]();
  const host = await hostApp();
  console.log(engine.version);
  try {
    for (const [index, [step, take]] of Object.entries(mainFlow(engine, host)).entries()) {
      try {
        console.log(`  ✓ ${step}${(await take()) ?? ''}`);
      } catch (error) {
        // Each step builds on the last, so the rest would only wait in vain.
        const page = await engine.run<string>('document.body.innerText');
        throw new Error(`${step}: ${(error as Error).message} The page says:\n${page}`, { cause: error });
      } finally {
        writeFileSync(`${PICTURES}/${name}-${index + 1}.png`, await engine.screenshot());
      }
    }
  } finally {
    host.close();
    await engine.close();
  }
}

mkdirSync(PICTURES, { recursive: true });
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ENGINES);
const stopOutput = await startSilentOutput();
for (const name of wanted) {
  try {
    if (!Object.hasOwn(ENGINES, name)) throw new Error('Choose firefox or webkit.');
    await tryEngine(name as keyof typeof ENGINES);
  } catch (error) {
    console.error(`${name}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
stopOutput();
