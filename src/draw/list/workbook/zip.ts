// fflate's own unzip believes what an archive says of its sizes, so the directory is read here (PKWARE's
// APPNOTE, 4.3.12 and 4.3.16) and fflate only inflates.
import { Inflate } from 'fflate';
import { tooLarge } from '../table.ts';

/** Over all the parts that are read. A million rows of a few columns fit. */
const MAX_UNPACKED_BYTES = 256 * 1024 * 1024;
/** Deflate expands at most about a thousandfold, which bounds how far a lying part can overshoot. */
const SLICE_BYTES = 4096;
const END_OF_DIRECTORY = 0x06054b50;
const STORED = 0;

interface Part {
  method: number;
  packedSize: number;
  size: number;
  offset: number;
}

function directory(zip: Uint8Array, view: DataView): Map<string, Part> {
  let end = zip.length - 22;
  while (view.getUint32(end, true) !== END_OF_DIRECTORY) end--;
  const parts = new Map<string, Part>();
  let at = view.getUint32(end + 16, true);
  const u16 = (field: number): number => view.getUint16(at + field, true);
  const u32 = (field: number): number => view.getUint32(at + field, true);
  for (let left = view.getUint16(end + 10, true); left > 0; left--) {
    const name = new TextDecoder().decode(zip.subarray(at + 46, at + 46 + u16(28)));
    parts.set(name.replaceAll('\\', '/').toLowerCase(), {
      method: u16(10),
      packedSize: u32(20),
      size: u32(24),
      offset: u32(42),
    });
    at += 46 + u16(28) + u16(30) + u16(32);
  }
  return parts;
}

function inflate(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const inflater = new Inflate((chunk) => {
    // Throws once the part outgrows the size that it declared.
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < packed.length; at += SLICE_BYTES) {
    inflater.push(packed.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= packed.length);
  }
  if (filled < size) throw new Error('A part is cut short.');
  return bytes;
}

export function checkUnpacked(bytes: number): void {
  if (bytes > MAX_UNPACKED_BYTES)
    tooLarge(`${MAX_UNPACKED_BYTES / 2 ** 20} MiB once unpacked. Save it as .csv`);
}

/** Gives one part of an archive as text. */
export type Parts = (path: string) => string | undefined;

/** It and its result throw a plain error if the archive is damaged. */
export function openZip(zip: Uint8Array): Parts {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const parts = directory(zip, view);
  let unpacked = 0;
  return (path) => {
    const part = parts.get(path.toLowerCase());
    if (!part) return undefined;
    const { method, packedSize, size, offset } = part;
    unpacked += Math.max(size, packedSize);
    checkUnpacked(unpacked);
    const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
    const packed = zip.subarray(start, start + packedSize);
    return new TextDecoder('utf-8', { fatal: true }).decode(
      method === STORED ? packed : inflate(packed, size),
    );
  };
}
