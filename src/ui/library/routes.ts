import type { Route } from '../app/router';

export default [
  { path: '/library', load: () => import('./library-screen'), tab: 'library' },
  { path: '/library/album', load: () => import('./album-screen'), tab: 'library' },
] satisfies Route[];
