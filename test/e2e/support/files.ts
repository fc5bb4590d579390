import { readFileSync } from 'node:fs';

/** Presses a button and picks a file: a path, or `{ name, buffer }`. */
export async function chooseFile(page, buttonName, file) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: buttonName }).first().click(),
  ]);
  await chooser.setFiles(typeof file === 'string' ? file : { mimeType: 'application/octet-stream', ...file });
}

/** Presses a button and returns what it downloads, in the form that `chooseFile` takes. */
export async function downloadFrom(page, buttonName) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: buttonName }).first().click(),
  ]);
  return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
}
