/** A flick through the albums asks for hundreds of covers. The latest are fetched first, a few at a time. */
import { ifNotFound } from '../../core/servers/failure';
import { accounts, openAccounts, serverOf } from './accounts';

const AT_ONCE = 3;
/** More than a screen shows. Earlier ones have scrolled away. */
const MOST_WAITING = 100;

const waiting: ((isItsTurn: boolean) => void)[] = [];
const missing = new Set<string>();
let runningCount = 0;

function turn(): Promise<boolean> | true {
  if (runningCount < AT_ONCE) {
    runningCount++;
    return true;
  }
  if (waiting.length === MOST_WAITING) waiting.shift()?.(false);
  return new Promise((resolve) => waiting.push(resolve));
}

export async function fetchCover(serverId: string, coverId: string, pixels: number): Promise<Blob | undefined> {
  const key = `${serverId} ${coverId}`;
  await openAccounts();
  if (missing.has(key) || !accounts.peek().some(({ id }) => id === serverId) || !(await turn())) return undefined;
  try {
    const bytes = await (await serverOf(serverId)).cover(coverId, pixels).catch(ifNotFound(undefined));
    if (!bytes) missing.add(key);
    return bytes && new Blob([bytes]);
  } finally {
    const next = waiting.pop();
    if (next) next(true);
    else runningCount--;
  }
}
