function checkOrigin(address: RequestInfo | URL): void {
  const { origin, protocol } = new URL(address instanceof Request ? address.url : address, location.href);
  if (origin !== location.origin && protocol !== 'data:')
    throw new TypeError('A worker may reach only its own origin.');
}

/**
 * Only a header gives a worker a content policy, and some hosts send none. There this stops a library that would
 * report home. It is no barrier to hostile code, which could still import a script.
 */
export function keepToOwnOrigin(): void {
  const { fetch, XMLHttpRequest } = globalThis;
  globalThis.fetch = async (address, init) => {
    checkOrigin(address);
    return fetch(address, init);
  };
  if (XMLHttpRequest) {
    XMLHttpRequest.prototype.open = new Proxy(XMLHttpRequest.prototype.open, {
      apply(open, request, values) {
        checkOrigin(values[1]);
        return Reflect.apply(open, request, values);
      },
    });
  }
  for (const name of ['WebSocket', 'WebSocketStream', 'WebTransport', 'EventSource'])
    Reflect.deleteProperty(globalThis, name);
}
