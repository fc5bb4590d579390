import type { EarPicture } from '../../core/hrtf/ear-picture';
import { hasOwnEars } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import type { NotchTracks, TrackPoint } from '../../core/trace/notch-tracks';
import { CONTOURS, type ContourName } from '../../core/trace/trace';
import { numberText, t } from '../../platform/language/words';
import { Busy } from '../kit';
import { type PolarRange, plotted, xOf, yOf } from './axes';
import { useGlide } from './glide';
import { SpectrumMapCanvas } from './spectrum-map';
import './tracks-chart.css';

const FRONT: PolarRange = [-50, 95];
const PLACES = [
  { polarDeg: -45, name: t('below'), reading: (pitch: string) => t('{pitch} kHz below', { pitch }) },
  { polarDeg: 0, name: t('ahead'), reading: (pitch: string) => t('{pitch} kHz ahead', { pitch }) },
  { polarDeg: 90, name: t('above'), reading: (pitch: string) => t('{pitch} kHz above', { pitch }) },
  { polarDeg: 180, name: t('behind'), reading: (pitch: string) => t('{pitch} kHz behind', { pitch }) },
];
const GRID_KHZ = [4, 8, 16];
const TRACK_WORDS = [
  (readings: string[]) => t('First: {readings}.', { readings }),
  (readings: string[]) => t('Second: {readings}.', { readings }),
  (readings: string[]) => t('Third: {readings}.', { readings }),
];

interface Props {
  /** Without a map, it is a low strip that follows the tracks at once, for use beside a finger. */
  picture: Pick<EarPicture, 'inUse'> & Partial<EarPicture>;
  /** Dims the other tracks. */
  highlight?: ContourName;
}

function describe(tracks: NotchTracks): string {
  const sentences = tracks.flatMap((track, index) => {
    const readings = PLACES.flatMap(({ reading, polarDeg }) => {
      const point = track.find((near) => Math.abs(near.polarDeg - polarDeg) < 3);
      return point ? [reading(numberText(point.frequencyHz / 1000, 1))] : [];
    });
    return readings.length > 0 ? [TRACK_WORDS[index](readings)] : [];
  });
  return `${t('Notch tracks.')} ${sentences.join(' ') || t('None yet.')}`;
}

/** The outline of what lies between two lines, each given as x and y in turn. */
function area(one: number[], other: number[]): number[] {
  return [...one, ...other.map((_, at) => other[other.length - 2 - at + 2 * (at % 2)])];
}

/** How each notch moves as a sound rises, over the ear's whole spectrum. */
export function TracksChart({ picture: { map, inUse, average = [], isAverage }, highlight }: Props) {
  const range: PolarRange = map ? [map.polarsDeg[0], map.polarsDeg[map.polarsDeg.length - 1]] : FRONT;
  const line = (track: TrackPoint[] = []) => plotted(range, track, ({ frequencyHz }) => frequencyHz);
  const band = (track: TrackPoint[] = []) =>
    area(
      plotted(range, track, (point) => point.bandHz?.[0] ?? point.frequencyHz),
      plotted(range, track, (point) => point.bandHz?.[1] ?? point.frequencyHz),
    );
  const shapes = useGlide(
    CONTOURS.flatMap((_, index) => [band(inUse[index]), line(average[index]), line(inUse[index])]),
    Boolean(map),
  );
  const places = PLACES.filter(({ polarDeg }) => polarDeg >= range[0] && polarDeg <= range[1]);

  return (
    <figure class={map ? 'tracks-chart' : 'tracks-chart tracks-strip'}>
      <div class="tracks-frame" data-average={isAverage} role="img" aria-label={describe(inUse)}>
        <div class="tracks-plot">
          {map && <SpectrumMapCanvas map={map} range={range} />}
          <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
            <path class="tracks-grid" d={GRID_KHZ.map((kHz) => `M0 ${yOf(1000 * kHz)}H100`).join('')} />
            <path class="tracks-grid" d={places.map(({ polarDeg }) => `M${xOf(range, polarDeg)} 0V100`).join('')} />
            {CONTOURS.map((name, index) => {
              const [likely, usual, own] = shapes.slice(3 * index);
              return (
                <g key={name} style={{ color: `var(--${name})` }} opacity={highlight && highlight !== name ? 0.4 : 1}>
                  <polygon class="tracks-band" points={likely.join(' ')} />
                  {usual.length > 0 && <polygon class="tracks-moved" points={area(usual, own).join(' ')} />}
                  <polyline class="tracks-average" points={usual.join(' ')} />
                  <polyline class="tracks-line" points={own.join(' ')} />
                </g>
              );
            })}
          </svg>
          {GRID_KHZ.map((kHz) => (
            <span key={kHz} class="tracks-pitch" style={{ '--at': `${yOf(1000 * kHz)}%` }}>
              {kHz} kHz
            </span>
          ))}
          {!map && <span class="tracks-title">{t('Your notches')}</span>}
        </div>
        <div class="tracks-places">
          {places.map(({ name, polarDeg }) => (
            <span key={name} style={{ '--at': `${xOf(range, polarDeg)}%` }}>
              {name}
            </span>
          ))}
        </div>
      </div>
      {map && <Key hasBand={inUse.some((track) => track[0]?.bandHz)} isOwn={!isAverage} />}
    </figure>
  );
}

/** As large as the chart will be, so that no control below moves from under a finger when it comes. */
export function AwaitedChart({ profile }: { profile: Profile }) {
  return (
    <figure class="tracks-chart">
      <div class="tracks-frame">
        <div class="tracks-plot tracks-awaited">
          <Busy label={t('Working out the notches…')} />
        </div>
        <div class="tracks-places" />
      </div>
      <Key hasBand={profile.model === 'personal' && !profile.measured} isOwn={hasOwnEars(profile)} />
    </figure>
  );
}

function Key({ hasBand, isOwn }: { hasBand: boolean; isOwn: boolean }) {
  return (
    <figcaption class="tracks-key small muted">
      {isOwn && <span data-kind="own">{t('Yours')}</span>}
      <span data-kind="average">{t('Average ear')}</span>
      {hasBand && <span data-kind="band">{t('Likely range')}</span>}
    </figcaption>
  );
}
