import type { Route } from '../app/router';

export default [{ path: '/playground', load: () => import('./playground-screen'), tab: 'player' }] satisfies Route[];
