/** A policy cannot name other hosts, such as an IPv6 address. */
const NAMEABLE_HOST = /^[a-z\d.-]+$/;
/** A breach is told a moment after the request has failed. */
const BREACH_WAIT_MS = 100;

/**
 * A `no-cors` request cannot refuse a redirect. So it is sent from an empty frame whose content policy allows only its
 * origin, and a redirect that the policy stops comes back as status 302.
 */
export async function probe(url: string, init: RequestInit): Promise<Response> {
  const { origin, hostname } = new URL(url);
  if (!NAMEABLE_HOST.test(hostname)) throw new TypeError('No policy can confine a request to this host.');
  const frame = document.createElement('iframe');
  frame.hidden = true;
  try {
    // Firefox replaces a frame's first document before it has loaded.
    await new Promise((resolve, reject) => {
      frame.addEventListener('load', resolve);
      init.signal?.addEventListener('abort', () => reject(init.signal?.reason));
      document.body.append(frame);
    });
    const inner = frame.contentWindow as Window;
    const policy = inner.document.createElement('meta');
    policy.httpEquiv = 'Content-Security-Policy';
    policy.content = `connect-src ${origin}`;
    inner.document.head.append(policy);
    let wasRedirected = false;
    inner.document.addEventListener('securitypolicyviolation', () => {
      wasRedirected = true;
    });
    try {
      await inner.fetch(url, init);
      return new Response();
    } catch (error) {
      await new Promise((resolve) => setTimeout(resolve, BREACH_WAIT_MS));
      if (!wasRedirected) throw error;
      return new Response(null, { status: 302 });
    }
  } finally {
    frame.remove();
  }
}
