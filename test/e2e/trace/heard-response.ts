/** What the app does to music, measured on its output: one passage through the ears, against the same passage plain. */
import { convolve } from '../../../src/core/dsp/convolve';
import { steps } from '../../../src/core/dsp/numbers';
import { spectrumDb } from '../../../src/core/dsp/spectrum';
import { recordAudio } from '../support';
import { levelDb } from '../support/music';

const FRAME = 512;
const BLOCK = 256;
const PASSAGE_SECONDS = 2;

async function recordPassage(page, mode, startSeconds) {
  await page.getByRole('radio', { name: mode }).check();
  const position = page.getByRole('slider', { name: 'Position' });
  await position.fill(String(startSeconds));
  // Past the seek and the change of mode.
  await page.waitForFunction(
    ([slider, seconds]) => slider.valueAsNumber > seconds,
    [await position.elementHandle(), startSeconds + 0.3],
  );
  return recordAudio(page, PASSAGE_SECONDS);
}

function powerSpectrum({ left, right }, first, count) {
  const powers = new Float64Array(FRAME / 2 + 1);
  for (const ear of [left, right]) {
    for (let start = first; start + FRAME <= first + count; start += FRAME / 2) {
      const frame = ear
        .slice(start, start + FRAME)
        .map((sample, index) => 1000 * sample * Math.sin((Math.PI * index) / FRAME) ** 2);
      spectrumDb(frame, FRAME).forEach((binDb, bin) => {
        powers[bin] += 10 ** (binDb / 10);
      });
    }
  }
  return powers;
}

const trebleOf = (samples) => samples.subarray(1).map((sample, index) => sample - samples[index]);

/** How many samples later the music comes in the second recording, by the moments at which its treble swells. */
function lagBetween(first, second) {
  const [early, late] = [first, second].map(({ left }) => {
    const treble = trebleOf(left);
    const levels = steps(0, treble.length - BLOCK, BLOCK).map((start) =>
      levelDb(treble.subarray(start, start + BLOCK)),
    );
    return levels.map((level, index) => Math.max(0, level - (levels[index - 1] ?? level)));
  });
  const likeness = convolve(late, early.toReversed());
  return BLOCK * (likeness.indexOf(Math.max(...likeness)) - (early.length - 1));
}

/** Needs music playing on the player's screen. Returns a level for each frequency. */
export async function heardResponse(page, startSeconds) {
  const plain = await recordPassage(page, 'Plain stereo', startSeconds);
  const personal = await recordPassage(page, 'With Auricle', startSeconds);
  const lag = lagBetween(plain, personal);
  const count = plain.left.length - Math.abs(lag);
  const before = powerSpectrum(plain, Math.max(0, -lag), count);
  return Array.from(powerSpectrum(personal, Math.max(0, lag), count), (power, bin) => ({
    frequencyHz: (bin * plain.sampleRateHz) / FRAME,
    levelDb: 10 * Math.log10(power / before[bin]),
  }));
}

/** The side on which music is both earlier and brighter. A head casts no shadow in the bass, so level alone is no guide. */
export async function heardSide(page) {
  const recording = await recordAudio(page, 0.3);
  const [left, right] = [recording.left, recording.right].map(trebleOf);
  const reach = Math.round(0.001 * recording.sampleRateHz);
  const lags = steps(-reach, reach);
  const likeness = lags.map((lag) =>
    left.reduce((total, sample, index) => total + sample * (right[index + lag] ?? 0), 0),
  );
  const rightLaterMs = (1000 * lags[likeness.indexOf(Math.max(...likeness))]) / recording.sampleRateHz;
  const leftLouderDb = levelDb(left) - levelDb(right);
  if (rightLaterMs > 0.25 && leftLouderDb > 2) return 'left';
  if (rightLaterMs < -0.25 && leftLouderDb < -2) return 'right';
  return `neither (${rightLaterMs.toFixed(2)} ms, ${leftLouderDb.toFixed(1)} dB)`;
}
