// Repairs the H.264 `description` of Firefox on Windows, which repeats the header byte of each
// parameter set (SPS and PPS). Windows' own player rejects an MP4 file that holds one like that.
//
// Mediabunny has such a repair, but only for encoders that it drives itself. It copies the
// description of packets that it is handed into the file as it is.

/** The version, profile, compatibility, level and size of lengths come before the sets. */
const HEAD_BYTES = 5;
/** The record demands that the spare bits of its fifth and sixth bytes be ones. */
const LENGTH_SIZE_SPARE_BITS = 0b1111_1100;
const SPS_COUNT_SPARE_BITS = 0b1110_0000;

/** Reads a count, and that many sets with a 16-bit length each. Throws if the bytes run out. */
function readSets(record: Uint8Array, start: number, countMask: number) {
  const view = new DataView(record.buffer, record.byteOffset, record.byteLength);
  const count = view.getUint8(start) & countMask;
  const sets: Uint8Array[] = [];
  let end = start + 1;
  while (sets.length < count) {
    const from = end + 2;
    end = from + view.getUint16(end);
    sets.push(record.subarray(from, end));
  }
  return { sets, end };
}

const repeatsHeader = (set: Uint8Array) => set.length > 1 && set[0] === set[1];

function writeRepaired(set: Uint8Array): number[] {
  const bytes = repeatsHeader(set) ? set.subarray(1) : set;
  return [bytes.length >> 8, bytes.length & 0xff, ...bytes];
}

/** Takes an AVCDecoderConfigurationRecord. A sound one is returned as it is. */
export function repairAvcDescription(description: AllowSharedBufferSource): Uint8Array {
  const record = ArrayBuffer.isView(description)
    ? new Uint8Array(description.buffer, description.byteOffset, description.byteLength)
    : new Uint8Array(description);
  const sps = readSets(record, HEAD_BYTES, ~SPS_COUNT_SPARE_BITS);
  // An SPS's second byte is its profile, and no profile's number equals an SPS header. A sound PPS
  // can begin with two equal bytes, so it is no evidence.
  if (!sps.sets.some(repeatsHeader)) return record;
  const pps = readSets(record, sps.end, 0xff);
  return Uint8Array.of(
    ...record.subarray(0, HEAD_BYTES - 1),
    (record[HEAD_BYTES - 1] ?? 0) | LENGTH_SIZE_SPARE_BITS,
    sps.sets.length | SPS_COUNT_SPARE_BITS,
    ...sps.sets.flatMap(writeRepaired),
    pps.sets.length,
    ...pps.sets.flatMap(writeRepaired),
    ...record.subarray(pps.end),
  );
}
