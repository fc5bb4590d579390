/** No inline script and no eval. Blobs are the listener's own photos, covers and music. */
const policyWith = (connections: string) =>
  [
    "default-src 'none'",
    "script-src 'self' 'wasm-unsafe-eval'",
    "style-src 'self'",
    "font-src 'self'",
    "img-src 'self' blob: data:",
    "media-src 'self' blob:",
    `connect-src ${connections}`,
    "worker-src 'self'",
    "manifest-src 'self'",
    "base-uri 'none'",
    "form-action 'self'",
  ].join('; ');

/** A music server may be at any address. The page may fetch from it, but load no script, picture or sound. */
export const CONTENT_SECURITY_POLICY = policyWith("'self' blob: https: http:");

/** A worker is bound by the header of its own script. Ears and photos are worked on there, so none reaches another origin. */
export const WORKER_POLICY = `${policyWith("'self' blob:")}; frame-ancestors 'none'`;

/** Allowed for the app alone, and for nothing that it might embed. */
const OWN_FEATURES = [
  'camera',
  'accelerometer',
  'gyroscope',
  'microphone',
  'display-capture',
  'bluetooth',
  'hid',
  'midi',
];

/** The page carries the policy too, but only a header binds workers and can forbid framing. */
export const SECURITY_HEADERS = {
  'Content-Security-Policy': `${CONTENT_SECURITY_POLICY}; frame-ancestors 'none'`,
  'Permissions-Policy': [...OWN_FEATURES.map((feature) => `${feature}=(self)`), 'geolocation=()'].join(', '),
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
};
