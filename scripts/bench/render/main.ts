/** `auricle render` beside ffmpeg's sofalizer, whole process, on four minutes of stereo through the same ears. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { seededRandom } from '../../../src/core/dsp/random';
import { writeWav } from '../../../src/core/formats/wav-writer';

const SECONDS = 240;
const REPEATS = 5;
const TARGET = 0.75;

const folder = mkdtempSync(join(tmpdir(), 'auricle-bench-'));
const [input, output, sofa, profile] = ['in.wav', 'out.wav', 'ears.sofa', 'me.json'].map((name) => join(folder, name));
const auricle = [process.execPath, 'dist/cli/main.js'];
const sofalizer = [
  'ffmpeg',
  '-v',
  'error',
  '-y',
  '-i',
  input,
  '-af',
  `sofalizer=sofa=${sofa}`,
  '-c:a',
  'pcm_f32le',
  output,
];

/** A profile's ears are derived at each run, where the build holds the average ear's. */
const CASES = [
  { rateHz: 44_100, ears: [], limit: TARGET },
  { rateHz: 48_000, ears: [], limit: TARGET },
  { rateHz: 48_000, ears: ['--profile', profile] },
];

/** By the clock, and in processor time, which other work on the machine disturbs less. */
function secondsOf(command: string[]): [clock: number, processor: number] {
  rmSync(output, { force: true });
  const script = 'TIMEFORMAT="%R %U %S"; { time "$@" 2>/dev/null; } 2>&1';
  const said = execFileSync('bash', ['-c', script, 'bash', ...command], { encoding: 'utf8' });
  const [clock, user, system] = said.split(' ').map(Number);
  return [clock, user + system];
}

try {
  secondsOf([...auricle, 'profile', '--head-circumference', '57', '--out', profile]);
  console.log(`Seconds, least of ${REPEATS}.\n\n| Input | Ears | Time | auricle render | sofalizer | Ratio | Limit |`);
  console.log('|---|---|---|---|---|---|---|');
  for (const { rateHz, ears, limit } of CASES) {
    const random = seededRandom(1);
    const channels = [0, 1].map(() => new Float32Array(SECONDS * rateHz).map(() => 0.4 * (random() - 0.5)));
    writeFileSync(input, writeWav({ sampleRateHz: rateHz, channels }, 'pcm16'));
    // At the input's rate, or ffmpeg would have to resample too.
    secondsOf([...auricle, 'export', ...ears, '--sample-rate', `${rateHz}`, '--out', sofa]);
    const commands = [[...auricle, 'render', input, ...ears, '--out', output], sofalizer];
    const runs = Array.from({ length: REPEATS }, () => commands.map(secondsOf));
    ['Clock', 'Processor'].forEach((name, kind) => {
      const [ours, theirs] = [0, 1].map((side) => Math.min(...runs.map((run) => run[side][kind])));
      const figures = [ours, theirs, ours / theirs, limit].map((figure) => figure?.toFixed(2));
      console.log(`| ${[`${rateHz} Hz`, ears.length > 0 ? 'A profile' : 'Average', name, ...figures].join(' | ')} |`);
      if (limit && ours / theirs > limit) process.exitCode = 1;
    });
  }
} finally {
  rmSync(folder, { recursive: true });
}
