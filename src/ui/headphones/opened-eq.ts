/** An EQ file on its way to the headphones' sheet. */

import { signal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import { message } from '../../core/formats/message';
import { decodeText } from '../../core/formats/text';
import { LARGEST_EQ_BYTES } from '../../core/headphones/eq-commands';
import { LONGEST_NAME } from '../../platform/audio/headphone-presets';
import { readFile } from '../kit';

interface OpenedEq {
  eqText: string;
  name: string;
}

const opened = signal<OpenedEq>();
let sheetCount = 0;

/** Then the file is for the pair that is being edited. */
export const isEditingEq = (): boolean => sheetCount > 0;

export async function openEq(file: File): Promise<void> {
  const eqText = decodeText(await readFile(file, message('what.eqFile', 'The EQ file'), LARGEST_EQ_BYTES));
  // AutoEq names its files after the headphones.
  const name = file.name.replace(/(\s*(Parametric|Graphic|FixedBand)EQ)?\.\w+$/i, '').replaceAll('_', ' ');
  opened.value = { eqText, name: name.slice(0, LONGEST_NAME) };
}

export function useOpenedEq(take: (eq: OpenedEq) => void): void {
  useLayoutEffect(() => {
    sheetCount++;
    return () => void sheetCount--;
  }, []);
  const eq = opened.value;
  useLayoutEffect(() => {
    if (!eq) return;
    opened.value = undefined;
    take(eq);
  }, [eq]);
}
