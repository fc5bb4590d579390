import type { Route } from '../app/router';

export default [
  { path: '/import', load: () => import('./import-screen') },
  { path: '/measure', load: () => import('./guide/start-screen') },
  { path: '/measure/pair', load: () => import('./guide/session-screen').then(({ pairScreen }) => pairScreen) },
  { path: '/measure/one', load: () => import('./guide/session-screen').then(({ oneScreen }) => oneScreen) },
  { path: '/measure/headphones', load: () => import('./guide/headphones-screen') },
  { path: '/plan', load: () => import('./guide/recorder-screen') },
] satisfies Route[];
