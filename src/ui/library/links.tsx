import { Fragment } from 'preact';
import type { Track } from '../../core/music/track';
import { type Href, routes } from '../routes/routes';

/** By one of its tracks, which stays the same when the album's names are corrected. */
export const albumHref = ({ id }: Track): Href => routes.album({ track: id });
export const artistHref = (name: string): Href => routes.artist({ name });
export const genreHref = (name: string): Href => routes.genre({ name });
export const playlistHref = (id: string): Href => routes.playlist({ id });

export function Links({ names, hrefOf: toHref }: { names: readonly string[]; hrefOf(name: string): string }) {
  return (
    <>
      {names.map((name, index) => (
        <Fragment key={name}>
          {index > 0 && ', '}
          <a href={toHref(name)}>{name}</a>
        </Fragment>
      ))}
    </>
  );
}
