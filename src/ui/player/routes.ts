import type { Route } from '../app/router';

export default [
  { path: '/player', load: () => import('./player-screen'), tab: 'player' },
  { path: '/queue', load: () => import('./queue-screen'), tab: 'player' },
] satisfies Route[];
