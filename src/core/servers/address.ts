import { InputError } from '../formats/input-error';
import { message } from '../formats/message';
import { plainDigits } from '../formats/typed-number';

/** Where a server's own web page or its API begins, below its address. */
const OWN_PAGES = /^(app|web|rest|admin|index|login|home|\w+\.(html|view))$/i;
const LOOPBACK = /^(localhost|.*\.localhost|127(\.\d+){3}|\[::1\])$/;
const PRIVATE_ADDRESS =
  /^((10\.\d+|192\.168|169\.254|172\.(1[6-9]|2\d|3[01])|100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\.\d+\.\d+|\[f[cde].*\])$/;
const PRIVATE_NAME = /^[^.[]+$|\.(local|lan|home|internal|home\.arpa)$/;
const LONGEST_ADDRESS = 2000;

export const isLoopback = (hostname: string): boolean => LOOPBACK.test(hostname);

/** On this device or a private network, where http is usual and no public authority gives a certificate. */
export const isLocal = (hostname: string): boolean =>
  [LOOPBACK, PRIVATE_ADDRESS, PRIVATE_NAME].some((pattern) => pattern.test(hostname));

function parsed(text: string): URL {
  const reason = message(
    'server.notAnAddress',
    'That is not a web address. Type one such as music.example.org or 192.168.1.20:4533.',
  );
  if (text.length > LONGEST_ADDRESS || !/^https?:\/\/[^\s/]\S*$/i.test(text)) throw new InputError(reason);
  try {
    return new URL(text);
  } catch (_error) {
    // biome-ignore lint/style/useErrorCause: it would repeat the address, which may have a password in it.
    throw new InputError(reason);
  }
}

/**
 * The addresses that a pasted one may mean, the likeliest first. All are on its host. A password never crosses the
 * internet over http unless the listener has typed "http://".
 */
export function addressesFor(pasted: string, isPageSecure: boolean): string[] {
  const text = pasted.trim().replace(/^([^/]*\/\/)?[^/]*/, plainDigits);
  const hasScheme = /^[a-z][\w+.-]*:\/\//i.test(text);
  const bare = text.replace(/^\/\//, '');
  const { hostname, pathname, origin } = parsed(hasScheme ? text : `https://${bare}`);
  const origins = hasScheme || !isLocal(hostname) ? [origin] : [parsed(`http://${bare}`).origin, origin];
  if (isPageSecure && !isLoopback(hostname)) origins.reverse();
  const steps = pathname.split('/').filter(Boolean);
  const cuts = steps.flatMap((step, at) => (OWN_PAGES.test(step) ? [at] : []));
  const paths = [...cuts.slice(0, 3), steps.length].map((cut) => steps.slice(0, cut));
  return origins.flatMap((each) => paths.map((path) => [each, ...path].join('/')));
}

/** As a listener knows it. */
export const serverNameOf = (address: string): string => address.replace(/^https?:\/\//, '');
