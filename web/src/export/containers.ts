// One video track in an MP4 or WebM file. General muxers would add tens of kilobytes to every slide.

interface Sample {
  bytes: Uint8Array<ArrayBuffer>;
  /** Its number in time. An encoder may skip some. */
  frame: number;
  key: boolean;
}

export interface Track {
  codec: string;
  width: number;
  height: number;
  rate: number;
  samples: Sample[];
  /** What an H.264 decoder needs before the first frame. */
  setup: number[];
}

type Bytes = number[];

/** Big-endian. */
const numbers = (size: number, values: number[]): Bytes =>
  values.flatMap((value) =>
    Array.from({ length: size }, (_, at) => Math.floor(value / 256 ** (size - 1 - at)) % 256),
  );
const u16 = (...values: number[]) => numbers(2, values);
const u32 = (...values: number[]) => numbers(4, values);
const text = (ascii: string): Bytes => [...ascii].map((c) => c.charCodeAt(0));
const zeros = (count: number): Bytes => Array(count).fill(0);
const sizeOf = (samples: Sample[]) => samples.reduce((sum, { bytes }) => sum + bytes.length, 0);
const framesOf = ({ samples }: Track) => (samples.at(-1)?.frame ?? 0) + 1;

/** ISO base media format, with the index first and all samples in one chunk. */
export function mp4(track: Track): Blob {
  const { width, height, rate, samples, setup } = track;
  const box = (name: string, ...parts: Bytes[]) => {
    const body = parts.flat();
    return u32(body.length + 8).concat(text(name), body);
  };
  const table = (name: string, head: number[], rows: number[][]) =>
    box(name, u32(0, ...head, rows.length), numbers(4, rows.flat()));
  const [tick, scale] = [1000, rate * 1000];
  const duration = framesOf(track) * tick;
  const identity = u32(1 << 16, 0, 0, 0, 1 << 16, 0, 0, 0, 1 << 30);
  const format = box(
    "avc1",
    [...zeros(6), ...u16(1), ...zeros(16), ...u16(width, height), ...u32(72 << 16, 72 << 16, 0)],
    [...u16(1), ...zeros(32), ...u16(24, 0xffff)],
    box("avcC", setup),
  );
  const lengths = samples.map(({ frame }, at) => (samples[at + 1]?.frame ?? frame + 1) - frame);
  const sampleTable = (offset: number) =>
    box(
      "stbl",
      box("stsd", u32(0, 1), format),
      table(
        "stts",
        [],
        lengths.map((frames) => [1, frames * tick]),
      ),
      table(
        "stss",
        [],
        samples.flatMap(({ key }, at) => (key ? [[at + 1]] : [])),
      ),
      table("stsc", [], [[1, samples.length, 1]]),
      table(
        "stsz",
        [0],
        samples.map(({ bytes }) => [bytes.length]),
      ),
      table("stco", [], [[offset]]),
    );
  const media = (offset: number) =>
    box(
      "mdia",
      // 0x55c4 is the language "und".
      box("mdhd", u32(0, 0, 0, scale, duration), u16(0x55c4, 0)),
      box("hdlr", u32(0, 0), text("vide"), zeros(13)),
      box(
        "minf",
        box("vmhd", u32(1, 0, 0)),
        box("dinf", box("dref", u32(0, 1), box("url ", u32(1)))),
        sampleTable(offset),
      ),
    );
  const trackHeader = [u32(3, 0, 0, 1, 0, duration), zeros(16), identity, u16(width, 0, height, 0)];
  const movieHeader = [u32(0, 0, 0, scale, duration, 1 << 16, 1 << 24, 0, 0), identity, zeros(24)];
  const head = (offset: number) =>
    [
      box("ftyp", text("isom"), u32(512), text("isomavc1mp41")),
      box(
        "moov",
        box("mvhd", ...movieHeader, u32(2)),
        box("trak", box("tkhd", ...trackHeader), media(offset)),
      ),
      u32(sizeOf(samples) + 8),
      text("mdat"),
    ].flat();
  const start = new Uint8Array(head(head(0).length));
  return new Blob([start, ...samples.map(({ bytes }) => bytes)], { type: "video/mp4" });
}

/** Matroska. Sizes and numbers have fixed widths, so that places can be worked out beforehand. */
export function webm(track: Track): Blob {
  const { codec, width, height, rate, samples } = track;
  const id = (name: number) => u32(name).slice(Math.clz32(name) >> 3);
  const open = (name: number, size: number) => [...id(name), 8, ...u32(size)];
  const tag = (name: number, ...parts: Bytes[]) => open(name, parts.flat().length).concat(...parts);
  const number = (name: number, value: number) => tag(name, u32(value));
  const time = (frame: number) => Math.round((frame * 1000) / rate);
  const [INFO, TRACKS, CUES, CLUSTER, BLOCK] = [
    0x1549a966, 0x1654ae6b, 0x1c53bb6b, 0x1f43b675, 0xa3,
  ];

  // A cluster for each key frame.
  const groups: Sample[][] = [];
  for (const sample of samples) {
    if (sample.key) groups.push([]);
    groups.at(-1)?.push(sample);
  }
  const clusters = groups.map((group) => {
    const start = time(group[0]?.frame ?? 0);
    const blocks = group.flatMap(({ bytes, frame, key }) => {
      const head = [...open(BLOCK, bytes.length + 4), 0x81, ...u16(time(frame) - start)];
      return [new Uint8Array([...head, key ? 0x80 : 0]), bytes];
    });
    const body = new Blob([new Uint8Array(number(0xe7, start)), ...blocks]);
    return { start, blob: new Blob([new Uint8Array(open(CLUSTER, body.size)), body]) };
  });

  const duration = [...new Uint8Array(Float32Array.of(time(framesOf(track))).buffer)].reverse();
  const writer = [0x4d80, 0x5741].map((name) => tag(name, text("Raftlab")));
  const info = tag(INFO, number(0x2ad7b1, 1e6), tag(0x4489, duration), ...writer);
  const entry = [
    // Its number, its id, and its type: video.
    ...[0xd7, 0x73c5, 0x83].map((name) => number(name, 1)),
    tag(0x86, text(codec === "vp8" ? "V_VP8" : "V_VP9")),
    number(0x23e383, Math.round(1e9 / rate)),
    tag(0xe0, number(0xb0, width), number(0xba, height)),
  ];
  const tracks = tag(TRACKS, tag(0xae, ...entry));
  const seek = (place: number) =>
    tag(0x114d9b74, tag(0x4dbb, tag(0x53ab, id(CUES)), number(0x53ac, place)));
  let place = seek(0).length + info.length + tracks.length;
  const points = clusters.map(({ start, blob }) => {
    const point = tag(0xbb, number(0xb3, start), tag(0xb7, number(0xf7, 1), number(0xf1, place)));
    place += blob.size;
    return point;
  });
  const cues = tag(CUES, ...points);
  const head = [
    tag(0x1a45dfa3, tag(0x4282, text("webm")), number(0x4287, 2), number(0x4285, 2)),
    open(0x18538067, place + cues.length),
    [...seek(place), ...info, ...tracks],
  ];
  const parts = [new Uint8Array(head.flat()), ...clusters.map(({ blob }) => blob)];
  return new Blob([...parts, new Uint8Array(cues)], { type: "video/webm" });
}
