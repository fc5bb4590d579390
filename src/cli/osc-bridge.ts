/** Takes a head tracker's OSC or opentrack's packets over UDP, and passes the pose on to the page as server-sent events. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { isIPv6 } from 'node:net';
import { InputError, isInputError } from '../core/formats/input-error';
import { parseOsc } from '../core/formats/osc';
import { applyOscMessage, NEW_OSC_HEAD, OSC_EVENTS_PATH } from '../core/pose/osc-pose';
import { isOpentrack, readOpentrack } from '../core/pose/trackers/opentrack';

/** Motion capture sends hundreds of poses a second; the page needs only the latest. */
const SHORTEST_GAP_MS = 16;
/** Of a sender that never pauses by itself. */
const LOST_AFTER_MS = 1500;
const MOST_WARNINGS = 20;

const CAUSES: Record<string, string> = {
  EADDRINUSE: 'another program is using that port',
  EACCES: 'permission is denied',
  EADDRNOTAVAIL: 'this computer has no such address',
  ENOTFOUND: 'this computer has no such address',
};

export interface OscBridgeOptions {
  port: number;
  /** The address to listen on. Loopback unless given. */
  host?: string;
  /** Told once of each kind of packet that was ignored. */
  warn(message: string): void;
}

export interface OscBridge {
  host: string;
  port: number;
  /** Answers the page's request for poses. False if the request is for something else. */
  handle(request: IncomingMessage, response: ServerResponse): boolean;
  close(): void;
}

export async function startOscBridge({ port, host = '127.0.0.1', warn }: OscBridgeOptions): Promise<OscBridge> {
  const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4');
  try {
    await once(socket.bind(port, host), 'listening');
  } catch (error) {
    socket.close();
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot listen for OSC on ${host} port ${port}: ${CAUSES[code] ?? message}.`, {
      cause: error,
    });
  }

  const pages = new Set<ServerResponse>();
  const warnings = new Set<string>();
  let head = NEW_OSC_HEAD;
  let sentEvent = '';
  let pause: NodeJS.Timeout | undefined;
  let silence: NodeJS.Timeout | undefined;

  function sendNewPose(): void {
    if (pause || head.pose === NEW_OSC_HEAD.pose) return;
    const event = `data: ${JSON.stringify(head.pose)}\n\n`;
    if (event === sentEvent) return;
    sentEvent = event;
    // A page that has fallen behind is better off without the poses in between.
    for (const page of pages) if (!page.writableNeedDrain) page.write(event);
    pause = setTimeout(() => {
      pause = undefined;
      sendNewPose();
    }, SHORTEST_GAP_MS);
  }

  function sendLoss(): void {
    [head, sentEvent] = [NEW_OSC_HEAD, ''];
    for (const page of pages) page.write('event: lost\ndata:\n\n');
  }

  function ignoringBadInput(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!isInputError(error)) throw error;
      if (warnings.has(error.message) || warnings.size === MOST_WARNINGS) return;
      warnings.add(error.message);
      warn(error.message);
    }
  }

  socket.on('error', (error) => warn(`OSC: ${error.message}`));
  socket.on('message', (packet) => {
    ignoringBadInput(() => {
      if (isOpentrack(packet)) {
        head = { ...NEW_OSC_HEAD, pose: readOpentrack(packet), isSteady: true };
        return;
      }
      for (const message of parseOsc(packet)) {
        ignoringBadInput(() => {
          head = applyOscMessage(head, message);
        });
      }
    });
    clearTimeout(silence);
    if (head.isSteady) silence = setTimeout(sendLoss, LOST_AFTER_MS);
    sendNewPose();
  });

  return {
    host,
    port: socket.address().port,
    handle(request, response) {
      if (request.method !== 'GET' || request.url !== `/${OSC_EVENTS_PATH}`) return false;
      response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' });
      response.write(`retry: 1000\n\n${sentEvent}`);
      pages.add(response);
      response.on('close', () => pages.delete(response));
      return true;
    },
    close() {
      clearTimeout(pause);
      clearTimeout(silence);
      socket.close();
      for (const page of pages) page.end();
    },
  };
}
