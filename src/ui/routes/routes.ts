/** Every address in the app. They live in the hash, so it works from any folder of any static host. */

declare const built: unique symbol;

/** Only a route makes one. */
export type Href = string & { readonly [built]: true };

type Values = Record<string, string | undefined>;
type PathValues<Path> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Record<Name, string> & PathValues<Rest>
  : Path extends `${string}:${infer Name}`
    ? Record<Name, string>
    : unknown;

/** Gives the address. A value goes where the path names it after a colon, or else into the query. */
function route<Path extends string, Key extends string = never>(path: Path, ...keys: Key[]) {
  type Given = PathValues<Path> & Partial<Record<Key, string>>;
  function build(...[given]: unknown extends PathValues<Path> ? [Given?] : [Given]): Href {
    const values = (given ?? {}) as Values;
    const filled = path.replace(/:(\w+)/g, (_, name) => encodeURIComponent(values[name] ?? ''));
    const query = `${new URLSearchParams(keys.flatMap((key) => (values[key] === undefined ? [] : [[key, values[key]]])))}`;
    return `#${filled}${query && '?'}${query}` as Href;
  }
  return Object.assign(build, { path });
}

/** A release's paths and query keys keep working in every later one. `app/screens.ts` gives each its screen. */
export const routes = {
  home: route('/'),
  demo: route('/demo'),

  player: route('/player'),
  queue: route('/queue'),
  sound: route('/sound'),
  chooseRoom: route('/sound/choose'),
  addRoom: route('/sound/add-room'),
  room: route('/sound/room', 'id'),
  tracking: route('/tracking'),
  playground: route('/playground'),
  otherTab: route('/other-tab'),

  library: route('/library', 'search', 'shared'),
  album: route('/library/album', 'track', 'key'),
  artist: route('/library/artist', 'name'),
  genre: route('/library/genre', 'name'),
  folder: route('/library/folder', 'path'),
  playlist: route('/library/playlist', 'id'),
  servers: route('/servers'),

  profiles: route('/profiles'),
  profile: route('/profiles/:id'),
  notches: route('/profiles/:id/notches'),
  export: route('/export', 'profile', 'track', 'format'),

  capture: route('/capture', 'side'),
  ear: route('/ear', 'side', 'step'),

  tune: route('/tune'),
  sharpen: route('/tune/sharpen'),
  blindCheck: route('/tune/check'),
  adjust: route('/tune/adjust'),
  practice: route('/practice'),
  lab: route('/lab', 'profile'),
  tests: route('/tests'),
  test: route('/tests/:test'),
  testResult: route('/tests/:test/:id'),

  import: route('/import'),
  measure: route('/measure'),
  measurePair: route('/measure/pair'),
  measureOne: route('/measure/one'),
  measureHeadphones: route('/measure/headphones'),
  recorder: route('/plan'),

  settings: route('/settings'),
  selfCheck: route('/self-check'),
};

export type RouteName = keyof typeof routes;

export interface ScreenProps {
  /** The parts of the path that its route names after a colon, still encoded. */
  params: Record<string, string>;
}

export function matchRoute(path: string): (ScreenProps & { name: RouteName }) | undefined {
  const parts = path.split('/');
  for (const name of Object.keys(routes) as RouteName[]) {
    const pattern = routes[name].path.split('/');
    if (pattern.length === parts.length && pattern.every((part, at) => part.startsWith(':') || part === parts[at])) {
      const params = pattern.flatMap((part, at) => (part.startsWith(':') ? [[part.slice(1), parts[at]]] : []));
      return { name, params: Object.fromEntries(params) };
    }
  }
}
