/** The worker's end of the bridge. */
import { expose, type TransferHandler, transferHandlers } from 'comlink';
import type { InputError } from '../../core/formats/input-error';
import { keepToOwnOrigin } from './own-origin';

type Sent = { fields: Pick<InputError, 'name' | 'message' | 'stack' | 'reason'>; cause: Sent } | { value: unknown };

const MOST_CAUSES = 4;

function packed(value: unknown, depth = 0): Sent {
  if (!(value instanceof Error)) return { value };
  const { name, message, stack, reason, cause } = value as InputError;
  return {
    fields: { name, message, stack, reason },
    cause: packed(depth < MOST_CAUSES ? cause : undefined, depth + 1),
  };
}

export const unpacked = (sent: Sent): unknown =>
  'value' in sent ? sent.value : Object.assign(new Error('', { cause: unpacked(sent.cause) }), sent.fields);

/** Comlink drops an error's cause, and structured cloning its name. */
export function carryCauses(): void {
  const handler = transferHandlers.get('throw') as TransferHandler<{ value: unknown }, Sent>;
  handler.serialize = ({ value }) => [packed(value), []];
  handler.deserialize = (sent) => {
    throw unpacked(sent);
  };
}

export function serve(api: object): void {
  // The page logs these, as it does uncaught errors, which reach it by themselves. So no worker has to hold the log.
  addEventListener('unhandledrejection', ({ reason }) => postMessage({ unhandled: packed(reason) }));
  keepToOwnOrigin();
  carryCauses();
  expose(api);
}
