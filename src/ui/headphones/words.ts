import { t } from '../../platform/language/words';

export const CORRECT_ONCE = t(
  'Correct your headphones once only. If their own app or a system equaliser already does it, use no EQ here.',
);
