/** The music screens' own drawings, on the kit's grid. */

export const MORE = {
  path: 'M12 4.5a1 1 0 1 0 0 2 1 1 0 0 0 0-2Zm0 6.5a1 1 0 1 0 0 2 1 1 0 0 0 0-2Zm0 6.5a1 1 0 1 0 0 2 1 1 0 0 0 0-2Z',
};
export const HEART = {
  path: 'M12 20S3.5 15.2 3.5 9.2A4.6 4.6 0 0 1 12 6.8a4.6 4.6 0 0 1 8.5 2.4C20.5 15.2 12 20 12 20Z',
};
export const PLAYLIST = { path: 'M4 6h11M4 11h8M4 16h5m9.5 1.5V7l2.5 1.5m-2.5 9a2.5 2.5 0 1 1-5 0 2.5 2.5 0 0 1 5 0Z' };
export const PERSON = { path: 'M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8ZM4.5 20c1-3.2 4-5 7.5-5s6.5 1.8 7.5 5' };
export const RECORD = {
  path: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18Zm0 6.8a2.2 2.2 0 1 0 0 4.4 2.2 2.2 0 0 0 0-4.4ZM6.5 12A5.5 5.5 0 0 1 12 6.5',
};
export const CLOUD = { path: 'M7 18.5a4.5 4.5 0 0 1-.6-8.96 6 6 0 0 1 11.5 1.05A4 4 0 0 1 17 18.5Z' };
export const GRIP = { path: 'M5 9h14M5 15h14' };
export const SORT = { path: 'M4 7h16M4 12h11M4 17h6' };
export const LETTERS = { path: 'm3 18 5-12 5 12m-8.5-3.5h7M21 11v7m0-3.5a3 3.5 0 1 0-6 0 3 3.5 0 0 0 6 0Z' };
export const UP = { path: 'M12 19V5m-5.5 5.5L12 5l5.5 5.5' };
export const DOWN = { path: 'M12 5v14m-5.5-5.5L12 19l5.5-5.5' };
export const MOON = { path: 'M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5Z' };
export const MUTED = { path: 'M4 9.5h3L12 5v14l-5-4.5H4Zm12 0 5 5m0-5-5 5' };
export const KEYS = {
  path: 'M5 6h14a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V8a2 2 0 0 1 2-2Zm2 4h.01m3.3 0h.01m3.4 0h.01M17 10h.01M8 14.5h8',
};
export const SELECT = {
  path: 'M6 4h12a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2Zm2 8.5 3 3 5-6.5',
};
export const MERGE = { path: 'M6 4v2c0 4 6 4 6 8v6m6-16v2c0 4-6 4-6 8m-3.5 2.5L12 20l3.5-3.5' };
export const SPLIT = { path: 'M12 4v5c0 4-6 4-6 8v3m6-11c0 4 6 4 6 8v3M3.5 17.5 6 20l2.5-2.5m7 0L18 20l2.5-2.5' };
