import type { Route } from '../app/router';

export default [{ path: '/settings', tab: 'settings', load: () => import('./settings-screen') }] satisfies Route[];
