import type { ExportRequest } from '../core/measured/export';
import type { Ears } from './ears';
import { writeOutput } from './files';

/** @internal */
export async function writeFilters(
  path: string,
  ears: Ears,
  sampleRateHz: number,
  { sound, ...request }: Omit<ExportRequest, 'table' | 'name'>,
): Promise<void> {
  const [{ exportFile }, table] = await Promise.all([import('../core/measured/export'), ears.hrtfSetAt(sampleRateHz)]);
  const balanceDb = ears.profile?.listening.balanceDb;
  await writeOutput(path, await exportFile({ ...request, table, name: ears.name, sound: { ...sound, balanceDb } }));
}

/** Writes every 5° of the sphere as a SimpleFreeFieldHRIR file, at 48 kHz by default. A failure leaves no file. */
export function writeSofa(path: string, ears: Ears, options: { sampleRateHz?: number } = {}): Promise<void> {
  return writeFilters(path, ears, options.sampleRateHz ?? 48_000, { format: 'sofa', sound: {} });
}
