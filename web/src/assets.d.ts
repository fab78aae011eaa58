// What the build provides.

declare module "#styles" {
  const css: string;
  export default css;
}

declare module "gifenc/src/index.js" {
  type Palette = number[][];
  export function nearestColorIndex(palette: Palette, color: number[]): number;
  export function GIFEncoder(): {
    writeFrame(indexes: Uint8Array, width: number, height: number, options: object): void;
    finish(): void;
    bytesView(): Uint8Array<ArrayBuffer>;
  };
}
