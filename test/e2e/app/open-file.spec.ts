import { chooseFile, expect, expectAccessible, test } from '../support';
import { noise, toneFile, wavFile } from '../support/music';
import { ADA, jsonFile, press, title } from './steps';

const textFile = (name, text) => ({ name, buffer: Buffer.from(text) });

async function drop(page, ...files) {
  const dataTransfer = await page.evaluateHandle(
    (dropped) => {
      const transfer = new DataTransfer();
      for (const [name, text] of dropped)
        transfer.items.add(new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name));
      return transfer;
    },
    files.map(({ name, buffer }) => [name, buffer.toString('base64')]),
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

test('a file that is chosen or dropped anywhere goes to its own screen, whatever it is called', async ({ page }) => {
  const sheet = page.getByRole('dialog');
  await page.goto('#/settings');
  await chooseFile(page, 'Open a file', textFile('HD 1 ParametricEQ.txt', 'Filter 1: ON PK Fc 900 Hz Gain -3 dB Q 1'));
  await expect(sheet.getByLabel('Name', { exact: true })).toHaveValue('HD 1');
  await drop(page, textFile('other', 'GraphicEQ: 20 -1; 1000 2'));
  await expect(sheet.getByLabel('EQ text')).toHaveValue(/^GraphicEQ/);
  await press(page, 'Save and use');
  await page.goto('#/sound');
  await expect(page.getByLabel('Headphone EQ').locator(':checked')).toHaveText('HD 1');

  await drop(page, textFile('<b>notes</b>.pdf', '%PDF-1.7'));
  await expect(sheet).toContainText(/<b>notes<\/b>\.pdf.*does not know this kind of file/);
  await expectAccessible(page);
  await drop(page, jsonFile(ADA), jsonFile(ADA));
  await expect(sheet).toContainText('one by one');
  await drop(page, { ...jsonFile(ADA), name: 'Ada.mp3' });
  await expect(title(page)).toHaveText('Ada');
  await expect(sheet).toHaveCount(0);

  await drop(page, wavFile('short.wav', Array(14).fill(noise(0.01))));
  await expect(page).toHaveURL(/import$/);
  await drop(page, { ...toneFile('', 300, 2), name: 'Ash.bin' });
  await expect(page.getByText('Added 1 track')).toBeVisible();
  await drop(page, textFile('Walk', '#EXTM3U\nAsh.bin'));
  await expect(page.getByText('Added 1 playlist')).toBeVisible();
});
