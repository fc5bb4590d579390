import type { ComponentChildren } from 'preact';

type Point = [x: number, y: number];

/** The ear's distance from its middle every 30°, clockwise from the right. */
const EAR_RADII = [40, 39, 47, 65, 58, 40, 34, 43, 55, 62, 61, 51];
const RING_COUNT = 11;

/** A closed Catmull–Rom curve, as Bézier segments. */
function loopThrough(points: Point[]): string {
  const at = (index: number) => points[(index + points.length) % points.length];
  const handle = (index: number, sign: number) =>
    at(index).map((value, axis) => value + (sign * (at(index + 1)[axis] - at(index - 1)[axis])) / 5.7);
  return `M${points[0]}${points.map((_, index) => `C${handle(index, 1)} ${handle(index + 1, -1)} ${at(index + 1)}`).join('')}`;
}

/** Ripples that are round far away and take the ear's shape as they arrive. */
const RINGS = Array.from({ length: RING_COUNT }, (_, ring) => {
  const earShare = Math.max(0, 1 - ring / 7);
  const gap = 12 + 11 * ring + 1.1 * ring ** 2;
  return loopThrough(
    EAR_RADII.map((earRadius, index) => {
      const radius = 50 + earShare * (earRadius - 50) + gap;
      return [radius * Math.cos((index * Math.PI) / 6), radius * Math.sin((index * Math.PI) / 6)];
    }),
  );
});

export function Hero({ children }: { children: ComponentChildren }) {
  return (
    <div class="home-hero">
      <div class="home-picture">
        <svg viewBox="-110 -85 220 170" aria-hidden="true">
          {RINGS.map((path, ring) => (
            <path key={path} class="home-ripple" d={path} style={{ '--ring': ring }} />
          ))}
          <g class="home-ear">
            <path
              stroke="#f7f3ec"
              d="M-35-18C-33-44-17-62 6-62 31-62 46-44 44-19 42 3 31 16 22 31 15 44 11 64-8 64-21 64-28 55-29 43"
            />
            <path stroke="#7ad9c9" d="M-17-13C-24-28-13-47 6-47 23-47 31-34 29-18 28-7 23 2 18 9" />
            <path stroke="#c6a8ff" d="M-17-13C-11-25 11-24 13-8 15 5 6 16-3 19-9 21-9 30-16 30-21 30-23 25-22 20" />
          </g>
          <circle cx="-15" cy="5" r="6" fill="#f7ab76" />
          <g class="home-sounds" fill="#f7ab76">
            <circle cx="-118" cy="-35" r="4" />
            <circle cx="136" cy="43" r="5.5" />
            <circle cx="86" cy="-60" r="2.5" />
          </g>
        </svg>
      </div>
      <div class="home-hero-text">{children}</div>
    </div>
  );
}
