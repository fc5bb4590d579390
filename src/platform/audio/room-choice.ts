import * as v from 'valibot';
import { defineSetting } from '../storage/settings';

/** Choosing a room by ear is offered once, after the first listen. */
export const hasMetRoomChoice = defineSetting('met-room-choice', v.boolean(), false);
