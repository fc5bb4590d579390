import type { TargetedPointerEvent } from 'preact';
import { useState } from 'preact/hooks';
import { clamp } from '../../core/dsp/numbers';
import { wrapDeg } from '../../core/geometry/direction';
import { t } from '../../platform/language/words';
import { Button } from '../kit';
import { angleAt, HeadScene, Mark, type View } from './head-scene';
import type { Sound } from './use-sound';

const KEY_STEP_DEG = 10;
const WHOLE_RING_DEG = { side: [-90, 270], top: [-180, 180] };
/** As shares of the picture's half-width. A finger that lifts on the head or far outside has changed its mind. */
const REACH = { least: 0.3, most: 1.5 };

export function directionInWords(view: View, angleDeg: number): string {
  const isBehind = Math.abs(wrapDeg(angleDeg)) > 90;
  const offDeg = isBehind ? wrapDeg(180 - angleDeg) : wrapDeg(angleDeg);
  const degrees = Math.abs(offDeg);
  if (degrees === 0) return isBehind ? t('straight behind') : t('straight ahead');
  const [straight, ahead, behind] = {
    side:
      offDeg > 0
        ? [
            t('straight up'),
            t('ahead, {degrees} degrees up', { degrees }),
            t('behind, {degrees} degrees up', { degrees }),
          ]
        : [
            t('straight down'),
            t('ahead, {degrees} degrees down', { degrees }),
            t('behind, {degrees} degrees down', { degrees }),
          ],
    top:
      offDeg > 0
        ? [
            t('straight right'),
            t('ahead, {degrees} degrees right', { degrees }),
            t('behind, {degrees} degrees right', { degrees }),
          ]
        : [
            t('straight left'),
            t('ahead, {degrees} degrees left', { degrees }),
            t('behind, {degrees} degrees left', { degrees }),
          ],
  }[view];
  if (degrees === 90) return straight;
  return isBehind ? behind : ahead;
}

interface DialProps {
  view: View;
  label: string;
  sound: Sound;
  arcDeg?: [from: number, to: number];
  onPoint(angleDeg: number): void;
}

/** Touch, slide if need be, and lift to answer. Keyboards and screen readers get a native slider and a button. */
export function Dial({ view, label, sound, arcDeg, onPoint }: DialProps) {
  const [fromDeg, toDeg] = arcDeg ?? WHOLE_RING_DEG[view];
  const middleDeg = (fromDeg + toDeg) / 2;
  const [touch, setTouch] = useState<{ angleDeg?: number } | undefined>(undefined);
  const [given, setGiven] = useState<{ view: View; angleDeg: number; atMs: number } | undefined>(undefined);
  const [keyOffsetDeg, setKeyOffsetDeg] = useState(0);
  const keyDeg = clamp(middleDeg + keyOffsetDeg, fromDeg, toDeg);

  function angleOf({ currentTarget, clientX, clientY }: TargetedPointerEvent<HTMLElement>) {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const [x, y] = [clientX - left - width / 2, clientY - top - height / 2];
    const reach = Math.hypot(x, y) / (Math.min(width, height) / 2);
    if (reach < REACH.least || reach > REACH.most) return undefined;
    const angleDeg = middleDeg + wrapDeg(angleAt(view, x, y) - middleDeg);
    return Math.round(clamp(angleDeg, fromDeg, toDeg));
  }

  function point(angleDeg: number | undefined) {
    if (angleDeg === undefined || !sound.hasBegun) return;
    setGiven({ view, angleDeg, atMs: Date.now() });
    onPoint(angleDeg);
  }

  return (
    <div class="listen-dial" aria-busy={!sound.hasBegun}>
      <div
        class="listen-dial-face"
        onPointerDown={(event) => {
          if (!event.isPrimary || event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setTouch({ angleDeg: angleOf(event) });
        }}
        onPointerMove={(event) => touch && event.isPrimary && setTouch({ angleDeg: angleOf(event) })}
        onPointerUp={(event) => {
          if (!touch || !event.isPrimary) return;
          setTouch(undefined);
          point(angleOf(event));
        }}
        // Or the click that follows a tap would land on whatever the next screen has in that place.
        onTouchEnd={(event) => event.preventDefault()}
        onPointerCancel={() => setTouch(undefined)}
      >
        <HeadScene view={view} isSounding={sound.isPlaying} arcDeg={arcDeg}>
          {given?.view === view && <Mark key={given.atMs} view={view} angleDeg={given.angleDeg} kind="given" />}
          {touch?.angleDeg !== undefined && <Mark view={view} angleDeg={touch.angleDeg} kind="pointer" />}
          <g class="listen-key-mark">
            <Mark view={view} angleDeg={keyDeg} kind="pointer" />
          </g>
        </HeadScene>
      </div>
      <div class="listen-keys">
        <input
          type="range"
          class="visually-hidden"
          aria-label={label}
          aria-valuetext={directionInWords(view, keyDeg)}
          min={fromDeg}
          max={toDeg}
          step={KEY_STEP_DEG}
          value={keyDeg}
          onInput={(event) => setKeyOffsetDeg(event.currentTarget.valueAsNumber - middleDeg)}
          onKeyDown={({ key, repeat }) => {
            if (key === 'Enter' && !repeat) point(keyDeg);
            if (key === ' ' && !repeat) sound.replay();
          }}
        />
        <Button kind="primary" small onClick={() => point(keyDeg)}>
          {t('It was there')}
        </Button>
        <p class="small">{t('Arrows point, Enter answers, Space replays.')}</p>
      </div>
    </div>
  );
}
