/** Parts of the pictures of a listener from above. Each is drawn about the origin, facing up the page. */
import './drawings.css';

export function HeadFromAbove({ transform }: { transform?: string }) {
  return (
    <g transform={transform}>
      <path class="drawn-skin" d="M-4-15.5Q0-25 4-15.5" />
      <ellipse class="drawn-skin" rx="14" ry="17" />
      <path class="drawn-hair" d="M-13.3-5.5C-10-13 10-13 13.3-5.5A14 17 0 1 1-13.3-5.5Z" />
      <path class="drawn-band" d="M-16 1Q0-2 16 1" />
      <rect class="drawn-gear" x="-20" y="-6.5" width="7" height="15" rx="3.5" />
      <rect class="drawn-gear" x="13" y="-6.5" width="7" height="15" rx="3.5" />
    </g>
  );
}

/** Faces right, with the ear at the origin. */
export function HeadFromSide({ transform }: { transform?: string }) {
  return (
    <g transform={transform}>
      <path
        class="drawn-skin"
        d="M-8 22C-7 15-9 13-12 9A17 17 0 1 1 17-5L21 3Q21.5 4.5 17.5 5.5L17 12Q16.5 16.5 11 16L7 15.5 6 24Q-2 26-8 22Z"
      />
      <path class="drawn-hair" d="M-12 9A17 17 0 0 1 14.5-12.5Q6-12 3-5Q-4 2-7 10Z" />
      <circle class="drawn-eye" cx="12" cy="-3.5" r="1.1" />
      <path class="drawn-band" d="M0-4-1-20.5" />
      <rect class="drawn-gear" x="-6" y="-6.5" width="11.5" height="15" rx="5.75" />
    </g>
  );
}

/** Its sound goes down the page. */
export function Loudspeaker({ transform, isSounding }: { transform: string; isSounding?: boolean }) {
  return (
    <g transform={transform}>
      <g class="drawn-waves" data-sounding={isSounding}>
        <path d="M-7 13Q0 17.5 7 13" />
        <path d="M-10 18.5Q0 25 10 18.5" />
        <path d="M-13 24Q0 32.5 13 24" />
      </g>
      <rect class="drawn-speaker" x="-8" y="-13" width="16" height="22" rx="3.5" />
      <circle class="drawn-cone" cy="-7.5" r="1.5" />
      <circle class="drawn-cone" cy="1.5" r="4.25" />
    </g>
  );
}
