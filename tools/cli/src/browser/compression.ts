import { gzipSync } from 'fflate';
import type { Compression, GunzipFailure } from '../library/host.js';
import { joinBytes } from '../library/text/bytes.js';

// The browser's compressor is asynchronous, which `saveSnapshot` is not, and fflate's gunzip ignores the checksum.
export const webCompression: Compression = {
  // Without a time in the header, the same state gives the same bytes.
  gzip: (bytes) => gzipSync(bytes, { level: 1, mtime: 0 }),
  async gunzip(bytes, limit): Promise<Uint8Array | GunzipFailure> {
    const reader = new Blob([new Uint8Array(bytes)])
      .stream()
      .pipeThrough(new DecompressionStream('gzip'))
      .getReader();
    const pieces: Uint8Array[] = [];
    for (let total = 0; total <= limit; ) {
      const next = await reader.read().catch(() => undefined);
      if (!next) return 'unreadable';
      if (next.done) return joinBytes(pieces);
      pieces.push(next.value);
      total += next.value.length;
    }
    await reader.cancel();
    return 'too-large';
  },
};
