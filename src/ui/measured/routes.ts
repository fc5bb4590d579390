import type { Route } from '../app/router';

export default [
  { path: '/import', load: () => import('./import-screen') },
  { path: '/plan', load: () => import('./plan-screen') },
] satisfies Route[];
