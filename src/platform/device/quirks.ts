/**
 * Everything that is assumed of a platform from what it says about itself. Each rule was read from a browser's source
 * or its bug reports, and none was tried on a phone. What a probe can settle, such as channel order, is not here.
 */

/** What a page can see of its browser. */
export interface DeviceFacts {
  userAgent: string;
  touchPointCount: number;
  isInstalled: boolean;
}

export function quirksOf({ userAgent, touchPointCount, isInstalled }: DeviceFacts) {
  // An iPad says that it is a Mac, but no Mac has a touch screen.
  const isIpad = /iPad/.test(userAgent) || (/Macintosh/.test(userAgent) && touchPointCount > 1);
  const isIos = isIpad || /iPhone|iPod/.test(userAgent);
  // Every browser on iOS is WebKit, whatever its name, and Chromium keeps "AppleWebKit" in its own.
  const isWebKit = isIos || (/AppleWebKit/.test(userAgent) && !/Chrom(e|ium)\//.test(userAgent));
  return {
    isIos,
    isIpad,
    isWebKit,
    isAndroid: /Android/.test(userAgent),
    /** Apple's Media Source player gives Web Audio nothing, on a Mac and an iPad too (hls.js issue 6144). */
    mutesMediaSource: isIos || (isWebKit && /Macintosh/.test(userAgent)),
    /** Windows lists the usages of a HID array from last to first, and Chromium keeps that order (hid_service_win.cc). */
    reversesHidArrays: /Windows/.test(userAgent),
    /** `<a download>` may do nothing in an installed iOS app, and says nothing either way (WebKit bug 236943). */
    losesDownloads: isIos && isInstalled,
  };
}

export type Quirks = ReturnType<typeof quirksOf>;

/** Read at each use, as it is cheap and an app can be installed while it runs. */
export function quirks(): Quirks {
  return quirksOf({
    userAgent: navigator.userAgent,
    touchPointCount: navigator.maxTouchPoints ?? 0,
    isInstalled: globalThis.matchMedia?.('(display-mode: standalone)').matches ?? false,
  });
}
