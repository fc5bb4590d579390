import type { Route } from '../app/router';

export default [{ path: '/capture', load: () => import('./capture-screen') }] satisfies Route[];
