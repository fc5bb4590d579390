import { inEnglish, type Message } from './message';

/** Input that cannot be used. Its `message` is one plain line of English that names the cause and what to do. */
export class InputError extends Error {
  override name = 'InputError';
  /** The same as a code with values. Only the command line's own errors, which stay in English, have none. */
  readonly reason?: Message;

  constructor(reason: Message | string, options?: ErrorOptions) {
    super(inEnglish(reason), options);
    if (typeof reason !== 'string') this.reason = reason;
  }
}

/** By name, because an error loses its class on the way out of a worker. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

/** For saying one error inside another message. */
export function reasonOf(error: InputError): Message | string {
  return error.reason ?? error.message;
}
