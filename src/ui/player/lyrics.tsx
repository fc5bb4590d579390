import { effect } from '@preact/signals';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type LyricLine, lineAt, parseLyrics } from '../../core/music/lyrics';
import type { Track } from '../../core/music/track';
import { t } from '../../platform/language/words';
import { readLyrics } from '../../platform/library/library';
import { isPlaying, player, positionSeconds } from '../../platform/player/now-playing';
import { Notice, useLoaded } from '../kit';

/** A line is better a little early than late. */
const LEAD_SECONDS = 0.2;
/** After the listener scrolls, the words stay where they were put for this long. */
const HOLD_MS = 4000;

/** The position comes only now and then, so the next line has a timer of its own. */
function useCurrentLine(lines: LyricLine[]): number {
  const [current, setCurrent] = useState(() => lineAt(lines, positionSeconds.peek() + LEAD_SECONDS));
  useEffect(
    () =>
      effect(() => {
        const nowSeconds = positionSeconds.value + LEAD_SECONDS;
        setCurrent(lineAt(lines, nowSeconds));
        const nextSeconds = lines.find(({ seconds = 0 }) => seconds > nowSeconds)?.seconds;
        if (nextSeconds === undefined || !isPlaying.value) return;
        const timer = setTimeout(() => setCurrent(lineAt(lines, nextSeconds)), 1000 * (nextSeconds - nowSeconds));
        return () => clearTimeout(timer);
      }),
    [lines],
  );
  return current;
}

/** Drawn again only when the line changes. It jumps there, since a glide would cost frames every few seconds. */
function Timed({ lines }: { lines: LyricLine[] }) {
  const box = useRef<HTMLDivElement>(null);
  const touchedMs = useRef(Number.NEGATIVE_INFINITY);
  const current = useCurrentLine(lines);
  useEffect(() => {
    const line = box.current?.children[Math.max(0, current)] as HTMLElement | undefined;
    if (!box.current || !line || performance.now() - touchedMs.current < HOLD_MS) return;
    const [{ scrollTop, clientHeight }, top] = [box.current, line.offsetTop];
    // Only once the line nears an edge, so that the words mostly stand still.
    if (top < scrollTop + 0.1 * clientHeight || top + line.offsetHeight > scrollTop + 0.75 * clientHeight) {
      box.current.scrollTop = top - 0.15 * clientHeight;
    }
  }, [current]);
  const hold = () => {
    touchedMs.current = performance.now();
  };
  return (
    <div ref={box} class="player-lyrics" onWheel={hold} onTouchMove={hold}>
      {lines.map(({ text, seconds = 0 }, index) =>
        text ? (
          <button
            key={index}
            type="button"
            dir="auto"
            aria-current={seconds === lines[current]?.seconds}
            onClick={() => player.seek(seconds)}
          >
            {text}
          </button>
        ) : (
          <p key={index} />
        ),
      )}
    </div>
  );
}

export function Lyrics({ track }: { track: Track }) {
  const { value: text, error } = useLoaded(() => readLyrics(track.id), [track]);
  const lines = useMemo(() => parseLyrics(text ?? ''), [text]);
  if (error) return <Notice tone="error">{error}</Notice>;
  if (text === '') return <Notice>{t('The server has no lyrics for this track.')}</Notice>;
  if (lines[0]?.seconds !== undefined) return <Timed key={text} lines={lines} />;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: text that scrolls must be reachable by keyboard
    <section class="player-lyrics" aria-label={t('Lyrics')} tabIndex={0}>
      {lines.map((line, index) => (
        <p key={index} dir="auto">
          {line.text}
        </p>
      ))}
    </section>
  );
}
