import * as v from 'valibot';
import { LANGUAGES, type Language } from '../../platform/language/languages';
import { defineSetting } from '../../platform/storage/settings';

const schema = v.optional(v.picklist(Object.keys(LANGUAGES) as Language[]));

/** Without one, the browser's list decides. It holds from the next page load. */
export const chosenLanguage = defineSetting('language', schema, undefined);
