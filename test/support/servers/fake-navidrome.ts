/** Tokens, pages of 500, errors inside a 200, and no ranges in a transcoding. */
export function navidromeRoutes({ state, user, md5, song, page, albums, file }) {
  const reply = (content, status = 'ok') =>
    Response.json({
      'subsonic-response': { status, version: '1.16.1', type: 'navidrome', openSubsonic: true, ...content },
    });
  const failure = (code) =>
    reply({ error: { code, message: `Refused, though the password is ${state.password}` } }, 'failed');

  const child = ({
    id,
    title,
    artist,
    album,
    albumId,
    number,
    seconds,
    suffix,
    bytes,
    channelCount,
    gainDb,
    more,
  }) => ({
    ...{ id, title, artist, album, albumId, suffix, channelCount },
    track: number,
    duration: Math.floor(seconds),
    size: bytes?.length ?? 3e7,
    path: `${artist}/${album}/${title}.${suffix}`,
    coverArt: state.cover && `mf-${id}`,
    replayGain: gainDb === undefined ? {} : { trackGain: gainDb, albumGain: gainDb, trackPeak: 1, albumPeak: 1 },
    ...more,
  });
  const albumOf = (songs) => ({
    id: songs[0].albumId,
    name: songs[0].album,
    artist: songs[0].artist,
    songCount: songs.length,
    duration: Math.floor(songs.reduce((total, { seconds }) => total + seconds, 0)),
    coverArt: state.cover && songs[0].albumId,
  });
  const summaryOf = ({ id, name, songIds }) => ({ id, name, songCount: songIds.length, changed: md5(name + songIds) });
  const children = (ids) => ids.flatMap((id) => song(id) ?? []).map(child);

  function answer(name, query, request) {
    const id = query.get('id') ?? query.get('playlistId');
    const playlist = state.playlists.find((each) => each.id === id);
    if (/Playlist$/.test(name) && !playlist) return failure(70);
    if (/^(update|delete)Playlist$/.test(name) && playlist.isOthers) return failure(50);
    if (/^(stream|star|scrobble|getLyricsBySongId)$/.test(name) && !song(id)) return failure(70);
    switch (name) {
      case 'ping':
        return reply({});
      case 'getOpenSubsonicExtensions':
        return reply({
          openSubsonicExtensions: ['formPost', 'transcodeOffset', 'songLyrics'].map((name) => ({
            name,
            versions: [1],
          })),
        });
      case 'getAlbumList2': {
        const album = page([...albums().values()], query.get('offset'), query.get('size')).map(albumOf);
        return reply({ albumList2: album.length > 0 ? { album } : {} });
      }
      case 'getAlbum': {
        const songs = albums().get(id);
        return songs ? reply({ album: { ...albumOf(songs), song: songs.map(child) } }) : failure(70);
      }
      case 'stream': {
        const { bytes, lower } = song(id);
        if (query.get('format') === 'raw') return file(request, bytes);
        return file(
          request,
          typeof lower === 'function' ? lower(Number(query.get('timeOffset'))) : lower,
          'audio/mpeg',
          false,
        );
      }
      case 'getCoverArt':
        return state.cover ? file(request, state.cover, 'image/png') : failure(70);
      case 'getLyricsBySongId': {
        const line = song(id).lyrics?.map(([seconds, value]) => ({ start: 1000 * seconds, value }));
        return reply({ lyricsList: line ? { structuredLyrics: [{ lang: 'xxx', synced: true, line }] } : {} });
      }
      case 'getStarred2':
        return reply({ starred2: { song: children(state.favourites) } });
      case 'star':
      case 'unstar':
        state.favourites = [...(name === 'star' ? [id] : []), ...state.favourites.filter((each) => each !== id)];
        return reply({});
      case 'getPlaylists':
        return reply({ playlists: { playlist: state.playlists.map(summaryOf) } });
      case 'getPlaylist':
        return reply({ playlist: { ...summaryOf(playlist), entry: children(playlist.songIds) } });
      case 'updatePlaylist': {
        const gone = new Set(query.getAll('songIndexToRemove').map(Number));
        playlist.songIds = [...playlist.songIds.filter((_, at) => !gone.has(at)), ...query.getAll('songIdToAdd')];
        playlist.name = query.get('name') ?? playlist.name;
        return reply({});
      }
      case 'deletePlaylist':
        state.playlists = state.playlists.filter((each) => each !== playlist);
        return reply({});
      case 'scrobble':
        if (query.get('submission') === 'false') state.playing.push(id);
        else state.plays.push({ id, atMs: Number(query.get('time')) });
        return reply({});
    }
  }

  return (path, inAddress, request, body) => {
    const [, name] = /^\/rest\/(\w+)$/.exec(path) ?? [];
    if (!name) return undefined;
    const query = new URLSearchParams(body || inAddress);
    if (!query.has('u')) return failure(10);
    if (state.refusesTokens && query.has('t')) return failure(41);
    const isProven =
      query.get('t') === md5(state.password + query.get('s')) ||
      query.get('p') === `enc:${Buffer.from(state.password).toString('hex')}`;
    return isProven && query.get('u') === user ? answer(name, query, request) : failure(40);
  };
}
