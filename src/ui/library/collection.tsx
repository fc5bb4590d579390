import type { ComponentChildren } from 'preact';
import { t } from '../../platform/language/words';
import { Button, Empty, Screen } from '../kit';
import { routes } from '../routes/routes';
import { WhenOpened } from './opened';
import { SelectionBar, selection } from './selection';
import { Tint } from './tint';
import './collection.css';

interface Props {
  title: string;
  art: ComponentChildren;
  tint: { coverId: string | undefined; name: string };
  /** Under the title. */
  about: ComponentChildren;
  children: ComponentChildren;
}

/** The screen of an album, an artist, a genre or a playlist. */
export function Collection({ title, art, tint, about, children }: Props) {
  const masthead = (
    <>
      <div class="library-sleeve">{art}</div>
      <div class="library-about">{about}</div>
    </>
  );
  return (
    <Screen
      title={title}
      back={routes.library()}
      wide
      class="library-collection"
      masthead={masthead}
      actions={selection.value && <SelectionBar />}
    >
      <Tint {...tint} />
      {children}
    </Screen>
  );
}

export function Gone({ kind }: { kind: 'Album' | 'Artist' | 'Genre' | 'Folder' | 'Playlist' }) {
  const [title, text] = {
    Album: [t('Album'), t('This album is no longer here')],
    Artist: [t('Artist'), t('This artist is no longer here')],
    Genre: [t('Genre'), t('This genre is no longer here')],
    Folder: [t('Folder'), t('This folder is no longer here')],
    Playlist: [t('Playlist'), t('This playlist is no longer here')],
  }[kind];
  return (
    <Screen title={title} back={routes.library()}>
      <WhenOpened>
        <Empty icon="music" title={text} actions={<Button href={routes.library()}>{t('Open the library')}</Button>} />
      </WhenOpened>
    </Screen>
  );
}
