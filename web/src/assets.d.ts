// Files that the build makes, and esbuild inlines as text.

declare module "#packed-wasm" {
  const gzippedBase64: string;
  export default gzippedBase64;
}

declare module "#styles" {
  const css: string;
  export default css;
}
