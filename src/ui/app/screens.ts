import type { ComponentType } from 'preact';
import HomeScreen, { prepareHome } from '../home/home-screen';
import type { RouteName, ScreenProps } from '../routes/routes';

export type Tab = 'home' | 'player' | 'library' | 'profiles' | 'settings';

interface ScreenEntry {
  /** Without one, the screen is a step of a task and has the whole window. */
  tab?: Tab;
  load(): Promise<{ default: ComponentType<ScreenProps> }>;
}

/** Home is in the first bundle, which saves the first screen a round trip. */
export const SCREENS: Record<RouteName, ScreenEntry> = {
  home: { tab: 'home', load: () => prepareHome().then(() => ({ default: HomeScreen })) },
  demo: { load: () => import('../demo/demo-screen') },
  player: { tab: 'player', load: () => import('../player/player-screen') },
  queue: { tab: 'player', load: () => import('../player/queue-screen') },
  sound: { tab: 'player', load: () => import('../sound/sound-screen') },
  chooseRoom: { load: () => import('../sound/choose-screen') },
  addRoom: { load: () => import('../rooms/add-room-screen') },
  room: { tab: 'player', load: () => import('../rooms/room-screen') },
  tracking: { tab: 'player', load: () => import('../tracking/tracking-screen') },
  playground: { tab: 'profiles', load: () => import('../playground/playground-screen') },
  otherTab: { tab: 'player', load: () => import('../other-tab/other-tab-screen') },
  library: { tab: 'library', load: () => import('../library/library-screen') },
  album: { tab: 'library', load: () => import('../library/album-screen') },
  artist: { tab: 'library', load: () => import('../library/group-screen') },
  genre: { tab: 'library', load: () => import('../library/group-screen') },
  folder: { tab: 'library', load: () => import('../library/folder-screen') },
  playlist: { tab: 'library', load: () => import('../library/playlist-screen') },
  servers: { tab: 'library', load: () => import('../servers/servers-screen') },
  profiles: { tab: 'profiles', load: () => import('../profiles/profiles-screen') },
  profile: { tab: 'profiles', load: () => import('../profiles/profile-screen') },
  notches: { tab: 'profiles', load: () => import('../profiles/notches-screen') },
  export: { load: () => import('../export/export-screen') },
  capture: { load: () => import('../capture/capture-screen') },
  ear: { load: () => import('../trace/ear-screen') },
  tune: { load: () => import('../walkthrough/tune-screen') },
  sharpen: { load: () => import('../walkthrough/tune-screen') },
  blindCheck: { load: () => import('../walkthrough/check-screen') },
  adjust: { load: () => import('../walkthrough/adjust-screen') },
  practice: { load: () => import('../walkthrough/practice-screen') },
  lab: { tab: 'profiles', load: () => import('../lab/lab-screen') },
  tests: { load: () => import('../hearing-tests/tests-screen') },
  test: { load: () => import('../hearing-tests/test-screen') },
  testResult: { load: () => import('../hearing-tests/result-screen') },
  import: { load: () => import('../measured/import-screen') },
  measure: { load: () => import('../measured/guide/start-screen') },
  measurePair: { load: () => import('../measured/guide/session-screen') },
  measureOne: { load: () => import('../measured/guide/session-screen') },
  measureHeadphones: { load: () => import('../measured/guide/headphones-screen') },
  recorder: { load: () => import('../measured/guide/recorder-screen') },
  settings: { tab: 'settings', load: () => import('../settings/settings-screen') },
  selfCheck: { load: () => import('../self-check/self-check-screen') },
};
