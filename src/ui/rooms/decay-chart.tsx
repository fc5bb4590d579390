import { steps } from '../../core/dsp/numbers';
import { OCTAVES_HZ } from '../../core/rooms/decay';
import type { Description } from '../../core/rooms/describe';
import { ROOMS } from '../../core/scene/rooms';
import { tailSeconds } from '../../core/scene/tail';
import { numberText, t } from '../../platform/language/words';
import { ROOM_WORDS } from '../sound/words';

const BOX = { left: 36, right: 268, top: 10, bottom: 170 };
const LABEL_HEIGHT = 12;
const NAMES = ['hall', 'cinema', 'lounge', 'studio'] as const;

const hertzText = (hz: number) => (hz < 1000 ? numberText(hz, 0) : t('{kilohertz}k', { kilohertz: hz / 1000 }));
const xOf = (octave: number) => BOX.left + 8 + ((BOX.right - BOX.left - 8) * octave) / (OCTAVES_HZ.length - 1);

/** The decay in each octave, beside the built-in rooms'. An octave that was lost in noise has an open dot. */
export function DecayChart({ playedSeconds, measuredSeconds }: Description) {
  const highest = Math.max(1.5, Math.ceil(2 * Math.max(...playedSeconds)) / 2);
  const yOf = (seconds: number) => BOX.bottom - ((BOX.bottom - BOX.top) * seconds) / highest;
  const pointsOf = (seconds: number[]) => seconds.map((one, octave) => `${xOf(octave)},${yOf(one)}`).join(' ');
  let labelY = 0;
  const builtIn = NAMES.map((name) => {
    const seconds = OCTAVES_HZ.map((hz) => tailSeconds(ROOMS[name].decay, hz));
    labelY = Math.max(labelY + LABEL_HEIGHT, yOf(seconds[seconds.length - 1]));
    return { name, seconds, labelY };
  });
  const spoken = OCTAVES_HZ.map((hz, octave) =>
    t('{hertz} Hz: {seconds} s', { hertz: hz, seconds: numberText(playedSeconds[octave], 2) }),
  ).join(' · ');
  return (
    <svg
      class="room-chart"
      viewBox="0 0 320 194"
      role="img"
      aria-label={t('Decay by octave: {decays}', { decays: spoken })}
    >
      {steps(0, highest, highest > 2 ? 1 : 0.5).map((seconds) => (
        <g key={seconds}>
          <line x1={BOX.left} x2={BOX.right} y1={yOf(seconds)} y2={yOf(seconds)} />
          <text x={BOX.left - 5} y={yOf(seconds)} text-anchor="end">
            {t('{seconds} s', { seconds })}
          </text>
        </g>
      ))}
      {builtIn.map(({ name, seconds, labelY }) => (
        <g key={name}>
          <polyline points={pointsOf(seconds)} />
          <text x={BOX.right + 8} y={labelY}>
            {ROOM_WORDS[name].label}
          </text>
        </g>
      ))}
      <polyline class="room-own" points={pointsOf(playedSeconds)} />
      {OCTAVES_HZ.map((hz, octave) => (
        <g key={hz}>
          <circle
            cx={xOf(octave)}
            cy={yOf(playedSeconds[octave])}
            r="3.5"
            data-measured={measuredSeconds[octave] !== undefined}
          />
          <text x={xOf(octave)} y={BOX.bottom + 15} text-anchor="middle">
            {hertzText(hz)}
          </text>
        </g>
      ))}
      <text x={BOX.right + 14} y={BOX.bottom + 15}>
        {t('Hz')}
      </text>
    </svg>
  );
}
