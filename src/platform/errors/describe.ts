/**
 * What the log may keep of an error. Messages often hold file names, servers' addresses and measurements, so nothing
 * is copied from one: it is retold in the words below, and any other word or number becomes "…".
 */
const KNOWN_WORDS = new Set(
  `a abort aborted access active after all allocation allowed already an and answering are argument array assigned at audio
  autoplay available be because been before blob blocked bounds browser buffer busy by cache call camera can cannot
  channel channels clone cloned closed closing codec compile connection constructor context convert could create damaged
  data database decode decoded decoder decoding defined demuxer denied destructure detached device did didn't disk
  dismissed document does dynamically element empty encoding end ended error evaluating exceeded execute exist expected
  failed failure fetch fetched file finished finite first for format found frame from full function gesture hardware has
  have iterable image import imported in inactive index indexed initialization input insecure instantiate interact
  internal interrupted invalid is it json key large left length load loaded lock longer loop lost maximum media memory
  method microphone missing model module must network networkerror new no not null number object of offset on open
  opened operation or out output outside parse pause pending permission pipeline play playback policy properties
  property provided quota range rate read readable reading recursion register removed render request requested required
  resource response room running sample script secure security seek server service set setting size source space stack
  start state status stopped storage store stream support supported system the this time timed timeout to token too
  track transaction type unable undefined unexpected unknown unreachable unsupported user valid value version video
  was wasm webassembly webgl while with worker worklet write`.split(/\s+/),
);
const MOST_WORDS = 24;
const MOST_FRAMES = 3;
const MOST_CAUSES = 4;

function retold(message: string): string {
  // Split at spaces alone, so that no part of "lost.mp3" or of an address counts as a word.
  const words = message.toLowerCase().split(/\s+/, MOST_WORDS);
  const known = words
    .map((word) => word.replace(/^\(|[).,:;]+$/g, ''))
    .map((word) => (KNOWN_WORDS.has(word) ? word : '…'));
  return known.filter((word, at) => word !== '…' || known[at - 1] !== '…').join(' ');
}

/** Places in the app's own scripts. Chromium's stack starts with the message, which is cut out first. */
function framesOf(stack: string, message: string): string[] {
  const frames = stack.replace(message, '').matchAll(/\/assets\/([\w.-]+\.js:\d+:\d+)\)?$/gm);
  return [...frames].slice(0, MOST_FRAMES).map(([, frame]) => frame);
}

function lineFor(error: unknown): string {
  if (typeof error !== 'object' || error === null) return typeof error === 'string' ? retold(error) : typeof error;
  const { name, message, stack, code } = error as Record<string, unknown>;
  const text = typeof message === 'string' ? message : '';
  // A media element's error has no name, and one of four codes.
  const unnamed = [1, 2, 3, 4].includes(code as number) ? `MediaError ${code}` : 'Error';
  const kind = typeof name === 'string' && /^[A-Z][A-Za-z]{0,30}Error$/.test(name) ? name : unnamed;
  const frames = typeof stack === 'string' ? framesOf(stack, text) : [];
  return [text ? `${kind}: ${retold(text)}` : kind, ...frames].join(' @ ');
}

/** A line for the error, then one for each of its causes. */
export function describeError(error: unknown): string[] {
  const lines = [lineFor(error)];
  const causeOf = (effect: unknown) => (effect as Error | undefined)?.cause;
  for (let cause = causeOf(error); cause !== undefined && lines.length <= MOST_CAUSES; cause = causeOf(cause)) {
    lines.push(lineFor(cause));
  }
  return lines;
}
