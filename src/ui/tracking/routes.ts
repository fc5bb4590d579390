import type { Route } from '../app/router';

export default [{ path: '/tracking', load: () => import('./tracking-screen'), tab: 'player' }] satisfies Route[];
