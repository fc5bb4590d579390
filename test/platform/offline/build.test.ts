import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { firstScripts, precached } from '../../../scripts/bench/app/weight';
import { APP_FOLDER } from '../../../scripts/bench/browser/host';

const read = (path) => readFileSync(join(APP_FOLDER, path), 'utf8');

test('under 60 kB of compressed script comes before the first screen', () => {
  const { paths, gzipByteCount } = firstScripts();
  expect(paths).not.toEqual([]);
  expect(gzipByteCount).toBeLessThan(60_000);
});

test('a first page load downloads under 1 MB, and whatever it leaves out can be fetched ahead', () => {
  const { paths, gzipByteCount } = precached();
  expect(gzipByteCount).toBeLessThan(1e6);
  const extras = Object.values(JSON.parse(read('extras.json')))
    .flat()
    .map(({ path }) => path);
  const assets = readdirSync(join(APP_FOLDER, 'assets')).map((name) => `assets/${name}`);
  expect(assets.filter((path) => !paths.includes(path)).sort()).toEqual(extras.sort());
});

test('the page has its policy ahead of any script, and no script of its own', () => {
  const page = read('index.html');
  expect(page).toMatch(/<meta http-equiv="Content-Security-Policy" content="default-src 'none'.*<script/s);
  expect(page).not.toMatch(/'unsafe-|<script(?![^>]* src=)|="\/[^"]/);
  expect(read('_headers')).toContain("Content-Security-Policy: default-src 'none'");
  const directives = /content="(default-src[^"]*)"/.exec(page)[1].split('; ');
  expect(directives.filter((directive) => /http|\*/.test(directive))).toEqual([
    "connect-src 'self' blob: https: http:",
  ]);
  for (const path of ['/assets/*', '/sw.js'])
    expect(read('_headers').split(`${path}\n`)[1]).toMatch(/^.*connect-src 'self' blob:;/);
});

test('the icons are the sizes that the manifest says, and those that get cut to shape have no holes', async () => {
  const { icons } = JSON.parse(read('manifest.webmanifest'));
  const [, apple] = /rel="apple-touch-icon" href="([^"]+)"/.exec(read('index.html'));
  expect(icons.map(({ purpose }) => purpose)).toContain('maskable');
  for (const { src, sizes, purpose } of [...icons, { src: apple, sizes: '180x180' }]) {
    const icon = sharp(join(APP_FOLDER, src));
    const { width, height } = await icon.metadata();
    expect([`${width}x${height}`, (await icon.stats()).isOpaque]).toEqual([sizes, purpose !== 'any']);
  }
});

test("the licences cover the page's libraries, the workers', the service worker's and the typeface", () => {
  const entries = read('licences.txt').split(/^={80}\n/m);
  const textOf = (name) => entries.find((entry) => entry.startsWith(`${name} `));
  expect(textOf('preact')).toContain('Permission is hereby granted');
  expect(textOf('h5wasm')).toContain('HDF Group');
  expect(textOf('@mediapipe/tasks-vision')).toContain('Apache License');
  expect(textOf('assemblyscript')).toContain('musl');
  expect(textOf('workbox-precaching')).toContain('Google');
  expect(textOf('@fontsource-variable/fraunces')).toContain('Open Font License');
  expect(textOf('@mediabunny/ac3')).toMatch(/npm pack @mediabunny\/ac3@\d.*FFmpeg.*Version 2\.1.*END OF TERMS/s);
  expect(textOf('codec-parser')).toMatch(/npm pack codec-parser@\d.*GNU LESSER.*GNU GENERAL.*END OF TERMS/s);
  expect(textOf('@wasm-audio-decoders/ogg-vorbis')).toMatch(/Halsall.*Xiph.*Redistributions in binary form/s);
  const grant = /hereby granted|Redistribution and use|Grant of Copyright|License Grants|Permission to use|conveying/i;
  expect(entries.slice(2).filter((entry) => !grant.test(entry))).toEqual([]);
  expect(textOf('vitest')).toBeUndefined();
  expect(entries.map((entry) => entry.split('\n')[0]).filter((heading) => /\((?!L)A?GPL/.test(heading))).toEqual([]);
});

test("Android's share sheet, which goes by type and not by name, offers the app for each kind of music", () => {
  const [{ accept }] = JSON.parse(read('manifest.webmanifest')).share_target.params.files;
  const isOffered = (type) => accept.includes(type) || accept.includes(type.replace(/\/.*/, '/*'));
  const types = ['audio/mpeg', 'audio/x-wav', 'application/ogg', 'application/x-flac', 'image/jpeg', 'text/plain'];
  expect(types.filter(isOffered)).toEqual(types.slice(0, 4));
});
