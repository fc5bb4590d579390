import type { ComponentChildren } from 'preact';
import type { TrackingSourceName } from '../../platform/sensors/tracking-sources';
import { HeadFromSide } from '../stage/drawings';

const SHOULDERS = 'M-19 50C-20 32-14 23-7 21L6 23C13 27 16 37 16 50Z';

const SURROUNDINGS: Record<TrackingSourceName, ComponentChildren> = {
  hand: (
    <>
      <path class="source-arm" d="M0 34 16 48 37 33" />
      <circle class="drawn-skin" cx="41" cy="29" r="5" />
      <rect class="source-device" x="42" y="9" width="4.5" height="23" rx="2" transform="rotate(24 44 22)" />
      <path class="source-signal" d="M34-2q16-9 31 1m-1-6 1 6-6 1" />
    </>
  ),
  headband: (
    <>
      <rect class="source-device" x="-15" y="-27" width="28" height="4.5" rx="2" />
      <path class="source-strap" d="M-5-28v9m8-9v9" />
      <path class="source-signal" d="M31-15q12 16 0 33m6-2-6 2-1-6" />
    </>
  ),
  camera: (
    <>
      <path class="source-beam" d="M59 16 23-20 22 19Z" />
      <rect class="source-device" x="60" y="13" width="4.5" height="25" rx="2" transform="rotate(12 62 25)" />
      <path class="source-furniture" d="M34 39h45M65 26l6 12m2 1v11" />
    </>
  ),
  device: (
    <>
      <rect class="source-device" x="-8" y="-29" width="14" height="7" rx="3" />
      <path class="source-signal" d="M13-31q4 5 1 10m8-12q6 8 2 16" />
      <rect class="source-device" x="52" y="2" width="18" height="33" rx="4" />
      <path class="source-trace" d="m57 14 8 8-4 4V11l4 4-8 8" />
    </>
  ),
  osc: (
    <>
      <circle class="drawn-speaker" cx="-1" cy="-25" r="3.5" />
      <path class="source-signal" d="M10-30q4 5 1 10m8-12q6 8 2 16m8-17q7 11 3 21" />
      <rect class="source-device" x="42" y="3" width="36" height="25" rx="3" />
      <path class="source-trace" d="M47 16h6l3-6 5 12 4-9 2 3h6" />
      <path class="source-furniture" d="M34 39h45M60 28v11" />
    </>
  ),
};

export function SourcePicture({ sourceName }: { sourceName: TrackingSourceName }) {
  return (
    <svg class="source-picture" viewBox="-32 -38 118 88" aria-hidden="true">
      <HeadFromSide />
      <path class="source-body" d={SHOULDERS} />
      {SURROUNDINGS[sourceName]}
    </svg>
  );
}
