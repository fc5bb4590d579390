import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import sharp from 'sharp';
import type { Plugin } from 'vite';
import { CONTENT_SECURITY_POLICY, SECURITY_HEADERS, WORKER_POLICY } from '../../src/cli/security-headers.ts';
import { EXTRA_PATTERNS, EXTRAS_FILE } from '../../src/platform/offline/extras.ts';

const APPLE_ICON = 'icons/apple-touch-icon.png';

/** `zoom` shrinks the drawing on a square ground, for systems that cut their own shape from it. */
const ICONS = [
  { fileName: 'icons/icon-192.png', size: 192, purpose: 'any' },
  { fileName: 'icons/icon-512.png', size: 512, purpose: 'any' },
  { fileName: 'icons/maskable-512.png', size: 512, purpose: 'maskable', zoom: 0.8 },
  { fileName: APPLE_ICON, size: 180, zoom: 1 },
];

export const MANIFEST_ICONS = ICONS.filter(({ purpose }) => purpose).map(({ fileName, size, purpose }) => ({
  src: fileName,
  sizes: `${size}x${size}`,
  type: 'image/png',
  purpose,
}));

export const ICON_GROUND = '#0f3b3c';

async function drawIcon(size: number, zoom?: number): Promise<Buffer> {
  const margin = Math.round((size * (1 - (zoom ?? 1))) / 2);
  const drawing = sharp('public/icon.svg', { density: 600 }).resize(size - 2 * margin);
  if (zoom) {
    const border = { top: margin, bottom: margin, left: margin, right: margin, background: ICON_GROUND };
    drawing.flatten({ background: ICON_GROUND }).extend(border);
  }
  return drawing.png({ palette: true, effort: 1 }).toBuffer();
}

/** As Netlify and Cloudflare Pages read it. */
function headersFile(): string {
  const lines = Object.entries(SECURITY_HEADERS).map(([name, value]) => `  ${name}: ${value}`);
  const closed = `  Content-Security-Policy: ${WORKER_POLICY}`;
  const lasting = '  Cache-Control: max-age=31536000, immutable';
  return ['/*', ...lines, '/assets/*', closed, lasting, '/sw.js', closed, ''].join('\n');
}

/** What a static host needs besides the bundles: the policy, icons, and the list of files that are cached late. */
export function staticFiles(): Plugin {
  return {
    name: 'auricle-static-files.ts',
    apply: 'build',
    transformIndexHtml: (html) => ({
      html: html.replace(
        '<title>',
        `<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}" />\n    <title>`,
      ),
      tags: [{ tag: 'link', attrs: { rel: 'apple-touch-icon', href: `./${APPLE_ICON}` }, injectTo: 'head' }],
    }),
    generateBundle: {
      // After Vite has added the workers' files.
      order: 'post',
      async handler(_options, bundle) {
        const emit = (fileName: string, source: string | Buffer) => this.emitFile({ type: 'asset', fileName, source });
        const files = Object.values(bundle).map((file) => ({
          path: file.fileName,
          byteCount: Buffer.byteLength(file.type === 'chunk' ? file.code : file.source),
        }));
        const extras = Object.entries(EXTRA_PATTERNS).map(([name, pattern]) => [
          name,
          files.filter(({ path }) => pattern.test(path)),
        ]);
        emit(EXTRAS_FILE, JSON.stringify(Object.fromEntries(extras)));
        emit('_headers', headersFile());
        const fontLicence = createRequire(import.meta.url).resolve('@fontsource-variable/fraunces/LICENSE');
        emit('font-licence.txt', readFileSync(fontLicence));
        for (const { fileName, size, zoom } of ICONS) emit(fileName, await drawIcon(size, zoom));
      },
    },
  };
}
