/** The package's entry for Node. Whatever is exported here is a promise, and test/cli/package.test.ts holds the list. */
export { type Profile, ROOM_NAMES, type Room, type RoomOptions } from '../core/scene/public';
export { deriveEars, type Ears, loadEars, readProfile } from './ears';
export { writeSofa } from './export';
export { type Audio, type FileOptions, type RenderOptions, render, renderFile } from './render';
