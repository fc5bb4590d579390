import { useEffect, useRef } from 'preact/hooks';
import { AUDIO_EXTENSIONS } from '../../core/music/track';
import { t } from '../../platform/language/words';
import { tracks } from '../../platform/library/library';
import { takeSharedFiles } from '../../platform/library/share';
import { SIDECAR_EXTENSIONS } from '../../platform/library/sidecars';
import { canCaptureTab } from '../../platform/other-tab/capture';
import { Button, Empty, FileButton, Icon, messageOf, Screen, toast } from '../kit';
import { navigate, place } from '../routes/router';
import { routes } from '../routes/routes';
import { importPicked } from './add-music';
import { Browser } from './browser';
import { CLOUD } from './icons';
import { ImportStatus } from './import-status';
import { KeepingStatus } from './keeping';
import { AddFolder, FolderTroubles } from './linked-folders';
import { WhenOpened } from './opened';
import { SelectionBar, selection } from './selection';
import { ServerStatus } from './server-status';
import { query } from './views';

/** Extensions, because iOS greys out audio files that are asked for as audio/*. */
const ACCEPTED = [...AUDIO_EXTENSIONS, ...SIDECAR_EXTENSIONS].join(',');

const shareFailures = () =>
  new Map([
    ['nothing', t('No music file came with that share. Share the file itself, not a link to it.')],
    ['full', t('There was no room to receive the shared music. Free up space, then share it again.')],
  ]);

let isTakingShared = false;

function receiveShared(): void {
  const outcome = place.peek().query.get('shared');
  if (outcome) navigate(routes.library(), { replace: true });
  const failure = shareFailures().get(outcome ?? '');
  if (failure) toast(failure);
  if (isTakingShared) return;
  isTakingShared = true;
  takeSharedFiles(importPicked)
    .catch((error) => toast(messageOf(error)))
    .finally(() => {
      isTakingShared = false;
    });
}

function Pickers({ isMain }: { isMain?: boolean }) {
  const lookOf = (label: string, kind: 'primary' | 'secondary') =>
    isMain
      ? { kind, children: label }
      : { kind: 'quiet' as const, class: 'button-icon', 'aria-label': label, title: label };
  return (
    <>
      <FileButton icon="add" multiple accept={ACCEPTED} onFiles={importPicked} {...lookOf(t('Add music'), 'primary')} />
      <AddFolder {...lookOf(t('Add a folder'), 'secondary')} />
      <Button icon={CLOUD} href={routes.servers()} {...lookOf(t('Add a server'), 'secondary')} />
    </>
  );
}

function Search() {
  const input = useRef<HTMLInputElement>(null);
  // The key that searches leads here from any screen.
  useEffect(() => {
    if (!place.value.query.has('search')) return;
    navigate(routes.library(), { replace: true });
    input.current?.select();
    input.current?.focus();
  }, [place.value]);
  return (
    <label class="library-search">
      <Icon name="search" />
      <input
        ref={input}
        type="search"
        aria-label={t('Search')}
        placeholder={t('Search')}
        autocomplete="off"
        spellcheck={false}
        enterKeyHint="search"
        value={query.value}
        onInput={(event) => {
          query.value = event.currentTarget.value;
        }}
      />
    </label>
  );
}

export default function LibraryScreen() {
  useEffect(receiveShared, [place.value]);
  const isEmpty = tracks.value.length === 0;
  const tools = !isEmpty && (
    <>
      <Search />
      <Pickers />
    </>
  );
  return (
    <Screen
      title={t('Library')}
      wide={!isEmpty}
      class="library-screen"
      tools={tools}
      actions={selection.value && <SelectionBar />}
    >
      <ImportStatus />
      <ServerStatus />
      <KeepingStatus />
      <FolderTroubles />
      <WhenOpened>
        {isEmpty ? (
          <Empty
            icon="music"
            title={t('Bring your own music')}
            actions={
              <>
                <Pickers isMain />
                {canCaptureTab() && (
                  <Button kind="quiet" href={routes.otherTab()}>
                    {t('Listen to another tab')}
                  </Button>
                )}
              </>
            }
          >
            {t('MP3, AAC, FLAC, WAV and more. A copy stays here, and plays offline.')}
          </Empty>
        ) : (
          <Browser />
        )}
      </WhenOpened>
    </Screen>
  );
}
