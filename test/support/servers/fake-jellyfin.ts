/** As version 12: a token only in `Authorization` or `ApiKey`, errors as statuses, and a play counted at its start. */
export function jellyfinRoutes({ state, user, md5, song, page, albums, file }) {
  const status = (code) => new Response(null, { status: code });
  const token = () => md5(`token of ${state.password}`);

  function itemOf(
    { id, title, artist, album, albumId, number, seconds, suffix, bytes, lyrics, channelCount, gainDb, more },
    query,
  ) {
    const MediaStreams = [{ Type: 'Audio', Channels: channelCount }];
    const source = { Path: `/music/${title}.${suffix}`, Container: suffix, Size: bytes?.length ?? 3e7, MediaStreams };
    return {
      ...{ Id: id, Name: title, Artists: [artist], AlbumArtist: artist, Album: albumId && album, AlbumId: albumId },
      IndexNumber: number,
      RunTimeTicks: Math.round(seconds * 1e7),
      HasLyrics: Boolean(lyrics),
      NormalizationGain: gainDb ?? null,
      AlbumPrimaryImageTag: state.cover && 'tag',
      MediaSources: query.get('fields')?.includes('MediaSources') ? [source] : undefined,
      ...more,
    };
  }
  const albumOf = (songs) => ({
    Id: songs[0].albumId,
    Name: songs[0].album,
    AlbumArtist: songs[0].artist,
    ChildCount: songs.length,
    RunTimeTicks: songs.reduce((total, { seconds }) => total + seconds * 1e7, 0),
    ImageTags: state.cover ? { Primary: 'tag' } : {},
  });
  const paged = (all, query, show) =>
    Response.json({
      Items: page(all, query.get('startIndex') ?? 0, query.get('limit')).map((each) => show(each, query)),
      TotalRecordCount: all.length,
    });
  const songsWith = (ids) => ids.flatMap((id) => song(id) ?? []);

  function items(query) {
    const type = query.get('includeItemTypes');
    if (type === 'MusicAlbum') return paged([...albums().values()], query, albumOf);
    if (type === 'Playlist')
      return paged(state.playlists, query, ({ id, name }) => ({ Id: id, Name: name, MediaType: 'Audio' }));
    if (query.has('isFavorite')) return paged(songsWith(state.favourites), query, itemOf);
    const albumIds = query.get('albumIds')?.split(',');
    return paged(albumIds?.flatMap((id) => albums().get(id) ?? []) ?? state.songs, query, itemOf);
  }

  function inPlaylist(playlist, method, query, json) {
    if (!playlist) return status(404);
    const entryOf = (each) => ({ ...itemOf(each, query), PlaylistItemId: `entry-${each.id}` });
    if (method === 'GET') return paged(songsWith(playlist.songIds), query, entryOf);
    if (playlist.isOthers) return status(403);
    const listed = (name) => query.get(name)?.split(',') ?? [];
    const kept = playlist.songIds.filter((id) => !listed('entryIds').includes(`entry-${id}`));
    playlist.songIds = json?.Ids ?? [...kept, ...listed('ids')];
    playlist.name = json?.Name ?? playlist.name;
    return status(204);
  }

  return (path, query, request, body) => {
    const { method } = request;
    const json = body ? JSON.parse(body) : undefined;
    const authorization = request.headers.get('Authorization') ?? '';
    const [, first, id, last] = path.split('/');
    if (path === '/System/Info/Public')
      return Response.json({ Id: 'f00d', Version: '12.0.0', ProductName: 'Jellyfin Server' });
    if (path === '/Users/AuthenticateByName') {
      if (!/^MediaBrowser Client=.*Device=.*DeviceId=.*Version=/.test(authorization)) return status(400);
      const isRight = json.Username === user && json.Pw === state.password;
      return isRight ? Response.json({ AccessToken: token(), User: { Id: 'user1' } }) : status(401);
    }
    if (last === 'Images') return state.cover ? file(request, state.cover, 'image/png') : status(404);
    if (!/^(Items|Audio|Playlists|Sessions|User\w+Items)$/.test(first)) return undefined;
    if (!authorization.includes(`Token="${token()}"`) && query.get('ApiKey') !== token()) return status(401);

    const playlist = state.playlists.find((each) => each.id === id);
    if (path === '/Items') return items(query);
    if (first === 'Playlists') return inPlaylist(playlist, method, query, json);
    if (first === 'Items') {
      if (!playlist || playlist.isOthers) return status(playlist ? 401 : 404);
      state.playlists = state.playlists.filter((each) => each !== playlist);
    } else if (path === '/Sessions/Playing') {
      state.playing.push(json.ItemId);
      state.plays.push({ id: json.ItemId, atMs: Date.now() });
    } else if (path === '/Sessions/Logout') state.isSignedOut = true;
    else if (first === 'Sessions') return status(204);
    else if (!song(id)) return status(404);
    else if (first === 'UserPlayedItems') state.plays.push({ id, atMs: Date.parse(query.get('datePlayed')) });
    else if (first === 'UserFavoriteItems')
      state.favourites = [...(method === 'POST' ? [id] : []), ...state.favourites.filter((each) => each !== id)];
    else if (last === 'stream') return file(request, song(id).bytes);
    else if (last === 'universal') {
      const { lower } = song(id);
      return file(
        request,
        typeof lower === 'function' ? lower(query.get('startTimeTicks') / 1e7) : lower,
        'audio/mpeg',
        false,
      );
    } else {
      const Lyrics = song(id).lyrics?.map(([seconds, Text]) => ({ Text, Start: seconds * 1e7 }));
      return Lyrics ? Response.json({ Lyrics }) : status(404);
    }
    return status(204);
  };
}
