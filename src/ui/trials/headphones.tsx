import { clamp } from '../../core/dsp/numbers';
import { tAs } from '../../platform/language/words';
import './trials.css';

/** Seen from behind, so that the picture's left is the listener's. Each side shows up to three waves. */
export function Headphones({ waves: [left, right] }: { waves: [left: number, right: number] }) {
  return (
    <svg class="listen-phones" viewBox="-150 -118 300 236" aria-hidden="true">
      <circle class="listen-halo-disc" r="116" />
      <path
        class="listen-skin"
        d="M-25 40c1 22 0 32-8 40-12 8-26 8-38 12a116 116 0 0 0 142 0c-12-4-26-4-38-12-8-8-9-18-8-40z"
      />
      <path
        class="listen-hair"
        d="M0-72c36 0 54 24 54 58 0 30-12 54-28 68-16 7-36 7-52 0-16-14-28-38-28-68 0-34 18-58 54-58z"
      />
      <path
        class="listen-line"
        d="M0-42c-12 14-16 40-12 72M0-42c14 12 22 34 20 62M0-42c-16 2-28 16-33 36"
        opacity="0.7"
      />
      <path class="listen-band" d="M-65-12C-72-104 72-104 65-12" />
      {[left, right].map((count, side) => (
        <g key={side} transform={side === 0 ? 'scale(-1 1)' : undefined}>
          <rect x="50" y="-24" width="28" height="60" rx="14" />
          {[0, 1, 2].map((wave) => (
            <path
              key={wave}
              class="listen-waves"
              opacity={clamp(count - wave, 0, 1)}
              d={`M${92 + 14 * wave} ${-8 - 10 * wave}q${9 + 5 * wave} ${14 + 10 * wave} 0 ${28 + 20 * wave}`}
            />
          ))}
        </g>
      ))}
      <text x="-64" y="11">
        {tAs('the mark on the left headphone', 'L')}
      </text>
      <text x="64" y="11">
        {tAs('the mark on the right headphone', 'R')}
      </text>
    </svg>
  );
}
