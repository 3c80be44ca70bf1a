import { gunzipSync, gzipSync } from 'node:zlib';
import type { Compression, GunzipFailure } from '../library/host.js';

export const zlib: Compression = {
  gzip: (bytes) => gzipSync(bytes, { level: 1 }),
  async gunzip(bytes, limit): Promise<Uint8Array | GunzipFailure> {
    try {
      return gunzipSync(bytes, { maxOutputLength: limit, chunkSize: 2 ** 20 });
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ERR_BUFFER_TOO_LARGE') return 'too-large';
      if (!code?.startsWith('Z_')) throw error;
      return code === 'Z_BUF_ERROR' ? 'cut-short' : 'damaged';
    }
  },
};
