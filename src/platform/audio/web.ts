/** The package's entry for browsers. Whatever is exported here is a promise, and test/cli/package.test.ts holds the list. */
export { type Profile, ROOM_NAMES, type Room, type RoomOptions } from '../../core/scene/public';
export { AuricleNode, type AuricleOptions, type HeadPose, type Position, type Source } from './auricle-node';
