import type { Route } from '../app/router';
import HomeScreen from './home-screen';

/** In the first bundle, which saves the first screen a round trip. */
export default [{ path: '/', tab: 'home', load: async () => ({ default: HomeScreen }) }] satisfies Route[];
