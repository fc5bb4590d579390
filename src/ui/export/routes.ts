import type { Route } from '../app/router';

export default [{ path: '/export', load: () => import('./export-screen') }] satisfies Route[];
