/** npm run fit:classic -- CIPIC_DIR: writes the Classic profile's population polynomials. */
import { writeFileSync } from 'node:fs';
import { fitClassic, separateFront } from './classic-model';
import { findPeople, readHrirs } from './people';
import { runScript, withProgress } from './run';

await runScript(async () => {
  const people = findPeople(process.argv.slice(2));
  const ears = await withProgress('Separating', people, async ({ sofaPath }) =>
    separateFront(await readHrirs(sofaPath)),
  );
  writeFileSync(
    new URL('../../src/hrtf/classic.fitted.json', import.meta.url),
    `${JSON.stringify(fitClassic(ears))}\n`,
  );
});
