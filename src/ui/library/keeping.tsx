import { sum } from '../../core/dsp/numbers';
import { isStored, type Track } from '../../core/music/track';
import { plural, t } from '../../platform/language/words';
import {
  keep,
  keepingFailure,
  keepingProgress,
  removeKept,
  resumeKeeping,
  stopKeeping,
  waiting,
} from '../../platform/library/keeping';
import { bytesOf, idsOf } from '../../platform/library/shelves';
import { ask, Button, Card, formatBytes, messageOf, Notice, orToast, Progress } from '../kit';

const sizeOf = (songs: readonly { byteCount: number }[]): number => sum(songs.map(({ byteCount }) => byteCount));
const deviceWords = () =>
  matchMedia('(pointer: coarse)').matches
    ? { keep: t('Keep on this phone'), kept: t('Kept on this phone') }
    : { keep: t('Keep on this computer'), kept: t('Kept on this computer') };

function KeepingFailure() {
  const failure = keepingFailure.value;
  if (!failure) return null;
  const { error, title, isPaused } = failure;
  function dismiss() {
    keepingFailure.value = undefined;
  }
  const action = (
    <Button small onClick={isPaused ? () => orToast(resumeKeeping()) : dismiss}>
      {isPaused ? t('Try again') : t('Dismiss')}
    </Button>
  );
  return (
    <Notice tone="warning" title={t('“{title}” could not be downloaded.', { title })} actions={action}>
      {messageOf(error)}
    </Notice>
  );
}

function Downloading({ label, share, ids }: { label: string; share?: number; ids: string[] }) {
  return (
    <Card class="library-importing">
      <Progress label={label} value={share} />
      <Button small onClick={() => orToast(stopKeeping(ids))}>
        {t('Stop')}
      </Button>
    </Card>
  );
}

/** Of everything that is being kept, for the library's own screen. */
export function KeepingStatus() {
  const ids = waiting.value.map(({ id }) => id);
  const leftBytes = Math.max(0, sizeOf(waiting.value) - (keepingProgress.value?.byteCount ?? 0));
  return (
    <>
      {ids.length > 0 && (
        <Downloading
          label={plural(
            ids.length,
            'Left to download: {count} track, {size}',
            'Left to download: {count} tracks, {size}',
            { size: formatBytes(leftBytes) },
          )}
          ids={ids}
        />
      )}
      <KeepingFailure />
    </>
  );
}

/** For an album or a playlist. It shows nothing unless some of the tracks are a server's. */
export function Keep({ tracks }: { tracks: readonly Track[] }) {
  const songs = [...new Set(tracks)].filter(({ origin }) => origin?.kind === 'server');
  if (songs.length === 0) return null;
  const [kept, others] = [songs.filter(isStored), songs.filter((song) => !isStored(song))];
  const waitingIds = new Set(waiting.value.map(({ id }) => id));
  const coming = others.filter(({ id }) => waitingIds.has(id));
  const words = deviceWords();
  async function remove() {
    const text = t('This frees {size}. The music stays in your library, and plays from its server.', {
      size: formatBytes(bytesOf(kept)),
    });
    if (await ask(t('Remove the download?'), text, t('Remove'))) await removeKept(idsOf(kept));
  }
  if (coming.length > 0) {
    const progress = keepingProgress.value;
    const doneBytes = sizeOf(kept) + (coming.some(({ id }) => id === progress?.id) ? (progress?.byteCount ?? 0) : 0);
    const allBytes = Math.max(1, doneBytes, sizeOf(kept) + sizeOf(coming));
    const label = t('Downloaded {done} of {total}', { done: formatBytes(doneBytes), total: formatBytes(allBytes) });
    return (
      <>
        <Downloading label={label} share={doneBytes / allBytes} ids={idsOf(coming)} />
        <KeepingFailure />
      </>
    );
  }
  return (
    <>
      <div class="library-keep">
        {others.length > 0 ? (
          <Button kind="quiet" small icon="download" onClick={() => orToast(keep(others))}>
            {kept.length > 0 ? t('Keep the rest too') : words.keep}
            {sizeOf(others) > 0 && ` (${formatBytes(sizeOf(others))})`}
          </Button>
        ) : (
          <span class="muted small" role="status">
            {words.kept} ({formatBytes(sizeOf(kept))})
          </span>
        )}
        {kept.length > 0 && (
          <Button kind="quiet" small onClick={() => orToast(remove())}>
            {t('Remove the download')}
          </Button>
        )}
      </div>
      {others.length > 0 && <KeepingFailure />}
    </>
  );
}
