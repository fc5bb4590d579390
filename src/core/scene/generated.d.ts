/** Made by scripts/build/generate/wasm.ts. */
declare module '*-wasm.js' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
