import { expect, test, vi } from 'vitest';
import { once } from '../../../src/platform/workers/kept';

test('work is shared by its callers, tried again after a failure, and never after a success', async () => {
  const work = vi.fn().mockRejectedValueOnce(new Error('offline')).mockResolvedValue('model');
  const load = once(work);
  expect(await Promise.allSettled([load(), load()])).toMatchObject([{ status: 'rejected' }, { status: 'rejected' }]);
  expect([await load(), await load()]).toEqual(['model', 'model']);
  expect(work).toHaveBeenCalledTimes(2);
});
