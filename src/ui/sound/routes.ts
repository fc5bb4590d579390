import type { Route } from '../app/router';

export default [{ path: '/sound', load: () => import('./sound-screen'), tab: 'player' }] satisfies Route[];
