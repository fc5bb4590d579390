import { InputError } from '../formats/input-error';
import { message } from '../formats/message';

/** No message has any part of a request or a reply in it, since either may hold a password or a token. */
const MESSAGES = {
  offline: message('server.offline', 'This device is offline. Connect to a network, then try again.'),
  'no-answer': message(
    'server.noAnswer',
    'There is no answer from the server. Check the address and the port, and that the server is running.',
  ),
  'no-answer-over-https': message(
    'server.noAnswerOverHttps',
    'There is no answer from the server. Check the address and the port. Then open the address in a new tab, to see whether the browser accepts its certificate.',
  ),
  'not-a-server': message(
    'server.notAServer',
    'Something answers at this address, but it is not a music server. Copy the address from the server’s own web page.',
  ),
  redirected: message(
    'server.redirected',
    'This address leads on to another one. Open it in a new tab, and copy the address where you arrive. Auricle cannot pass a sign-in page in front of the server.',
  ),
  'wrong-password': message('server.wrongPassword', 'The user name or the password is wrong. Type them again.'),
  insecure: message(
    'server.insecure',
    'The browser did not let this https page reach an http address. Give the server an https address. On your home network, Chrome also works if you allow local network access.',
  ),
  cors: message(
    'server.cors',
    'The address answers without a CORS header, so the browser hides the answer. If it is your music server, make it or its proxy send Access-Control-Allow-Origin.',
  ),
  certificate: message(
    'server.certificate',
    'The browser does not trust the server’s certificate, or the server is off. Open the address in a new tab to see which. Then install a certificate that this device trusts.',
  ),
  busy: message('server.busy', 'The server is busy or is still starting. Wait a minute, then try again.'),
  forbidden: message('server.forbidden', 'The server does not allow this for your user. Ask the person who runs it.'),
  'not-found': message('server.notFound', 'The server no longer has this. Sync it under Music servers.'),
  'no-ranges': message(
    'server.noRanges',
    'The server cannot send a part of a file. Make its proxy pass on the Range header.',
  ),
  'past-end': message('server.pastEnd', 'The file on the server is shorter than it was. Sync it under Music servers.'),
  'bad-reply': message(
    'server.badReply',
    'The server’s reply could not be read. Try again, and update the server if it goes on.',
  ),
  'too-large': message(
    'server.tooLarge',
    'The server’s reply is too large to read. If it is a very long playlist, split it on the server.',
  ),
  'too-many': message(
    'server.tooMany',
    'The server has more than 250,000 tracks. Use an account on it that sees only a part of them.',
  ),
  'playlist-refused': message(
    'server.playlistRefused',
    'The server does not let you change one of its playlists, so that one is as it was. If you edited it, your version is now a playlist on this device.',
  ),
  'needs-password': message(
    'server.needsPassword',
    'The server does not accept a token. Sign in again under Music servers.',
  ),
  version: message('server.version', 'The server’s version does not work with Auricle. Update the server.'),
  removed: message(
    'server.removed',
    'This music is on a server that has been removed. Add the server again under Music servers.',
  ),
  failed: message(
    'server.failed',
    'The server reported an error. Try again, and look in the server’s log if it goes on.',
  ),
};

export type FailureKind = keyof typeof MESSAGES;

export class ServerError extends InputError {
  readonly kind: FailureKind;
  readonly retryAfterSeconds?: number;

  constructor(kind: FailureKind, { cause, retryAfterSeconds }: { cause?: unknown; retryAfterSeconds?: number } = {}) {
    super(MESSAGES[kind], { cause });
    this.kind = kind;
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

export const failedWith = (error: unknown, ...kinds: FailureKind[]): error is ServerError =>
  error instanceof ServerError && kinds.includes(error.kind);

/** A browser does not say why a request got nowhere, so these differ only in their likeliest cause. */
export const isUnreachable = (error: unknown): error is ServerError =>
  failedWith(error, 'offline', 'no-answer', 'no-answer-over-https', 'certificate', 'insecure');

/** Whether the same request may work a little later. */
export const isPassing = (error: unknown): error is ServerError => isUnreachable(error) || failedWith(error, 'busy');

/** The server is there, and its other requests may work. */
export const isOfOneRequest = (error: unknown): error is ServerError =>
  failedWith(error, 'not-found', 'forbidden', 'failed', 'too-large', 'bad-reply');

/** For a promise's `catch`. */
export function ifNotFound<Fallback>(fallback: Fallback): (error: unknown) => Fallback {
  return (error) => {
    if (failedWith(error, 'not-found')) return fallback;
    throw error;
  };
}
