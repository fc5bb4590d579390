import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sirv from 'sirv';
import { listen } from '../../src/cli/app-server';
import { newProfile } from '../../src/core/profile/profile';
import { installPacked } from '../support/packed';
import { test as appTest, expect, recordAudio, tapAudio } from './support';

/** A plain file server on a project that has installed the packed package. */
const test = appTest.extend({
  host: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), 'auricle-'));
      installPacked(folder);
      const server = createServer(sirv(folder, { dev: true }));
      await use({ url: `http://127.0.0.1:${await listen(server, 0, '127.0.0.1')}/node_modules/auricle/examples/` });
      server.close().closeAllConnections();
      rmSync(folder, { recursive: true });
    },
    { scope: 'worker' },
  ],
});

const energyOf = (samples) => samples.reduce((sum, sample) => sum + sample ** 2, 1e-20);
const leadDb = ({ left, right }) => 10 * Math.log10(energyOf(left) / energyOf(right));

test('the example plays with no bundler, and its source and head move', async ({ page }) => {
  await tapAudio(page);
  await page.goto('');
  await expect(page.getByRole('status')).toHaveText('Ready.');
  await page.getByRole('button', { name: 'Play' }).click();
  const lead = () => expect.poll(async () => leadDb(await recordAudio(page, 0.5)));
  await lead().toBeGreaterThan(3);
  await page.getByLabel('The shaker').fill('60');
  await lead().toBeLessThan(-3);
  await page.getByLabel('The shaker').fill('0');
  await page.getByLabel('Your head').fill('70');
  await page.getByLabel('Room').selectOption('studio');
  const buffer = Buffer.from(JSON.stringify({ ...newProfile('Mine'), model: 'classic' }));
  await page.getByLabel('A profile').setInputFiles({ name: 'me.json', mimeType: 'application/json', buffer });
  await expect(page.getByRole('status')).toContainText('Mine');
  await lead().toBeGreaterThan(2);
});

test('an offline context hears every setter from its first sample, awaited or not', async ({ page }) => {
  await page.goto('');
  const heard = await page.evaluate(
    async (profile) => {
      const { AuricleNode } = await import('../dist/web/index.js');
      /** A click, in the left channel or in the input that `arrange` returns. */
      async function render(arrange = (_node) => undefined, options = undefined) {
        const context = new OfflineAudioContext(2, 9600, 48_000);
        const node = await AuricleNode.create(context, options);
        const buffer = context.createBuffer(2, 1, 48_000);
        buffer.getChannelData(0)[0] = 0.1;
        const click = new AudioBufferSourceNode(context, { buffer });
        click.connect(arrange(node)?.input ?? node.input);
        click.start();
        node.output.connect(context.destination);
        const rendered = await context.startRendering();
        return { left: [...rendered.getChannelData(0)], right: [...rendered.getChannelData(1)] };
      }
      const refusals = [];
      return {
        plain: await render(),
        facing: await render((node) => node.setPose({ yawDeg: 30 })),
        room: await render((node) => node.setRoom('hall')),
        roomAtOnce: await render(undefined, { room: 'hall' }),
        profile: await render((node) => void node.setProfile(profile)),
        profileAtOnce: await render(undefined, { profile }),
        near: await render((node) => node.addSource([0, -1, 0])),
        far: await render((node) => {
          const sources = Array.from({ length: 16 }, () => node.addSource());
          for (const call of [
            () => node.addSource(),
            () => node.setRoom('attic'),
            () => sources[0].setPosition([NaN]),
          ]) {
            try {
              call();
            } catch (error) {
              refusals.push(error.name);
            }
          }
          sources[15].remove();
          return node.addSource({ azimuthDeg: -90, distanceM: 2 });
        }),
        refusals,
      };
    },
    { ...newProfile(), model: 'classic' },
  );
  expect(leadDb(heard.plain)).toBeGreaterThan(3);
  expect(Math.abs(leadDb(heard.facing))).toBeLessThan(0.1);
  expect(heard.room).toEqual(heard.roomAtOnce);
  expect(energyOf(heard.room.left.slice(4800))).toBeGreaterThan(1e3 * energyOf(heard.plain.left.slice(4800)));
  expect(heard.profile).toEqual(heard.profileAtOnce);
  expect(heard.profile).not.toEqual(heard.plain);
  expect(leadDb(heard.near)).toBeLessThan(-10);
  expect(energyOf(heard.near.right) / energyOf(heard.far.right)).toBeCloseTo(4, 1);
  expect(heard.refusals).toEqual(['RangeError', 'RangeError', 'RangeError']);
});
