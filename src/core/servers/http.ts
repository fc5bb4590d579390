/** Every request to a server goes through here: no cookies, no redirects, and limits on time and size. */
import * as v from 'valibot';
import { concatenated } from '../formats/bytes';
import { isLocal, isLoopback } from './address';
import { type FailureKind, ServerError } from './failure';

export interface Network {
  /** A `no-cors` request that is led to another origin must not go there, and gives status 302. */
  fetch(url: string, init: RequestInit): Promise<Response>;
  isPageSecure: boolean;
  isOnline(): boolean;
}

export interface Call {
  url: string;
  method?: 'POST' | 'DELETE';
  headers?: Record<string, string>;
  body?: string | URLSearchParams;
  signal?: AbortSignal;
  /** It changes something, so it is not sent twice. */
  isWrite?: boolean;
  /** For the answer to begin, and for each further piece of it. */
  patienceMs?: number;
}

export interface Reply {
  status: number;
  type: string;
  /** It must be read to its end, or cancelled. */
  body: ReadableStream<Uint8Array>;
}

export const LARGEST_REPLY_BYTES = 32e6;
export const LARGEST_COVER_BYTES = 10e6;
const PATIENCE_MS = 20_000;
const STATUSES: Record<number, FailureKind> = {
  401: 'wrong-password',
  403: 'forbidden',
  404: 'not-found',
  416: 'past-end',
  429: 'busy',
  502: 'no-answer',
  503: 'busy',
  504: 'no-answer',
};

const isMixed = ({ isPageSecure }: Network, { protocol, hostname }: URL): boolean =>
  isPageSecure && protocol === 'http:' && !isLoopback(hostname);

function silenceAt(network: Network, url: URL): FailureKind {
  if (!network.isOnline()) return 'offline';
  if (url.protocol === 'https:') return isLocal(url.hostname) ? 'certificate' : 'no-answer-over-https';
  // Safari refuses even loopback, which cannot be told from a server that is off.
  return isMixed(network, url) ? 'insecure' : 'no-answer';
}

function failureOf({ status, type, headers }: Response): ServerError {
  if (type === 'opaqueredirect' || (status >= 300 && status < 400)) return new ServerError('redirected');
  const retryAfterSeconds = Number(headers.get('Retry-After')) || undefined;
  return new ServerError(STATUSES[status] ?? 'failed', { retryAfterSeconds });
}

export async function send(network: Network, call: Call): Promise<Reply> {
  const { method, headers, body, signal, isWrite = method !== undefined, patienceMs = PATIENCE_MS } = call;
  const url = new URL(call.url);
  const connection = new AbortController();
  const abort = () => connection.abort();
  const release = () => signal?.removeEventListener('abort', abort);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', abort);
  const shared = {
    signal: connection.signal,
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    // The browser's cache would keep the token, which is in the address.
    cache: 'no-store',
    ...(isMixed(network, url) && { targetAddressSpace: 'local' }),
  } as const;

  async function inTime<Value>(work: Promise<Value>, kindOf: () => FailureKind): Promise<Value> {
    const timer = setTimeout(abort, patienceMs);
    try {
      return await work;
    } catch (cause) {
      release();
      signal?.throwIfAborted();
      throw new ServerError(connection.signal.aborted ? 'no-answer' : kindOf(), { cause });
    } finally {
      clearTimeout(timer);
    }
  }

  let hasAnswered = false;
  const attempt = () => network.fetch(call.url, { ...shared, method, headers, body, redirect: 'manual' });
  /** A missing CORS header fails just as a dead server does. Only a request whose answer stays hidden tells them apart. */
  async function diagnose(error: unknown): Promise<Response> {
    if (isWrite || connection.signal.aborted || !network.isOnline()) throw error;
    const hidden = await network.fetch(url.origin + url.pathname, { ...shared, method: 'HEAD', mode: 'no-cors' });
    if (hidden.status === 302) return hidden;
    hasAnswered = true;
    return attempt();
  }
  const response = await inTime(attempt().catch(diagnose), () => (hasAnswered ? 'cors' : silenceAt(network, url)));
  if (!response.ok) {
    release();
    abort();
    throw failureOf(response);
  }

  const reader = response.body?.getReader();
  const pieces = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const piece = reader && (await inTime(reader.read(), () => (network.isOnline() ? 'no-answer' : 'offline')));
      if (piece?.value) return controller.enqueue(piece.value);
      release();
      controller.close();
    },
    cancel() {
      release();
      abort();
    },
  });
  return { status: response.status, type: response.headers.get('Content-Type') ?? '', body: pieces };
}

/** It stops reading there, however much more would come. */
async function firstBytes({ body }: Reply, byteCount: number): Promise<Uint8Array<ArrayBuffer>> {
  const reader = body.getReader();
  const pieces: Uint8Array[] = [];
  for (let left = byteCount; left > 0; ) {
    const { value } = await reader.read();
    if (!value) return concatenated(pieces);
    pieces.push(value.subarray(0, left));
    left -= value.length;
  }
  await reader.cancel();
  return concatenated(pieces);
}

export async function bytesIn(reply: Reply, mostBytes: number): Promise<ArrayBuffer> {
  const bytes = await firstBytes(reply, mostBytes + 1);
  if (bytes.length > mostBytes) throw new ServerError('too-large');
  return bytes.buffer;
}

export async function jsonIn(reply: Reply, mostBytes = LARGEST_REPLY_BYTES): Promise<unknown> {
  const text = new TextDecoder().decode(await bytesIn(reply, mostBytes));
  try {
    return JSON.parse(text);
  } catch (_error) {
    // biome-ignore lint/style/useErrorCause: it would quote the reply, which may have a token in it.
    throw new ServerError('bad-reply');
  }
}

export function checked<Schema extends v.GenericSchema>(schema: Schema, reply: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, reply, { abortEarly: true });
  if (!result.success) throw new ServerError('bad-reply');
  return result.output;
}

/** Only this form of the header needs no preflight, which gonic would refuse. */
export const rangeHeader = (start: number, end: number) => ({ Range: `bytes=${start}-${end - 1}` });

/** No server lets a page read Content-Range, so the status is the only sign that the range was honoured. */
export async function rangeIn(reply: Reply, start: number, end: number): Promise<ArrayBuffer> {
  if (reply.status === 206) return bytesIn(reply, end - start);
  if (start === 0) return (await firstBytes(reply, end)).buffer;
  await reply.body.cancel();
  throw new ServerError('no-ranges');
}

export const isDocument = ({ type }: Reply): boolean => /json|xml|html/i.test(type);

type Value = string | number | boolean | undefined;
export type Query = Record<string, Value | Value[]>;

/** A list repeats its name. */
export const queryOf = (query: Query): URLSearchParams =>
  new URLSearchParams(
    Object.entries(query).flatMap(([name, values]) =>
      [values].flat().flatMap((value) => (value === undefined ? [] : [[name, `${value}`]])),
    ),
  );
