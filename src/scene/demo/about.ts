export const DEMO_TITLE = 'Open Window';
