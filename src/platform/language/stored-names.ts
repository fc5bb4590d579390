/** Names that are stored, and so outlive a change of language. */
import { VARIOUS_ARTISTS } from '../../core/music/track';
import { t } from './words';

/** A compilation's artist is stored in English. */
export const artistText = (name: string): string => (name === VARIOUS_ARTISTS ? t('Various artists') : name);

/** The drawing's profile is known by its name in any language. When a translation changes, keep the old one too. */
export const DRAWING_NAMES = ['Drawn ear', 'Oreja dibujada', 'Gezeichnetes Ohr', 'イラストの耳', '手绘耳朵'];
