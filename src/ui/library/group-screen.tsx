import { keyOf } from '../../core/music/keys';
import { t } from '../../platform/language/words';
import { artists, genres } from '../../platform/library/shelves';
import { place } from '../routes/router';
import { routes } from '../routes/routes';
import { AlbumGrid, ArtistArt, GenreArt, Section, sizeOf } from './cards';
import { Collection, Gone } from './collection';
import { useKeptScroll } from './keep-scroll';
import { PlayAll, TrackList } from './track-list';

/** An artist or a genre. */
export default function GroupScreen() {
  const { path, query } = place.value;
  const isArtist = path === routes.artist.path;
  const wanted = keyOf(query.get('name') ?? '');
  const group = (isArtist ? artists : genres).value.find(({ key }) => key === wanted);
  useKeptScroll();
  if (!group) return <Gone kind={isArtist ? 'Artist' : 'Genre'} />;
  const { name, albums, tracks } = group;
  const about = (
    <>
      <p class="muted small">{sizeOf(group)}</p>
      <PlayAll title={name} tracks={() => tracks} />
    </>
  );
  return (
    <Collection
      title={name}
      art={isArtist ? <ArtistArt group={group} /> : <GenreArt group={group} />}
      tint={{ coverId: albums.find(({ coverId }) => coverId)?.coverId, name }}
      about={about}
    >
      <Section title={t('Albums')}>
        <AlbumGrid albums={albums} showsYear={isArtist} />
      </Section>
      <Section title={t('Tracks')}>
        <TrackList label={t('Tracks')} tracks={tracks} />
      </Section>
    </Collection>
  );
}
