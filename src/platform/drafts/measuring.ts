import { sessionSchema } from '../../core/recording/session';
import { defineDraft } from '../storage/drafts';

/** It holds spectra, never the recordings. */
export const sessionDraft = defineDraft('measuring', sessionSchema);
