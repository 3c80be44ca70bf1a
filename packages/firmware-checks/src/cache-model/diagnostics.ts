import { defineDiagnostics } from '@zynqsim/core-bus';

export const cacheDiagnostics = defineDiagnostics({
  'cache-not-flushed': {
    class: 'firmware',
    summary:
      'A bus master read memory that the CPU had written and not flushed. On hardware the new data may still be in a cache, and the master gets the old.',
    cure: 'Flush the range (Xil_DCacheFlushRange) after the last write and before starting the transfer.',
  },
  'cache-not-invalidated': {
    class: 'firmware',
    summary:
      'The CPU read memory that a bus master had written, with no invalidate in between. On hardware it gets the old data if the line is cached, whether by an earlier access or by the prefetcher.',
    cure: 'Invalidate the range (Xil_DCacheInvalidateRange) after the transfer has finished and before reading it.',
  },
  'cache-overwrites-dma': {
    class: 'firmware',
    summary:
      'A cache line was dirty while a bus master wrote the memory behind it. On hardware the whole line is written back, whenever it is evicted or flushed, over what the master wrote.',
    cure: 'Flush the receive buffer before the transfer, leave it alone until it is invalidated, and give it whole 32-byte lines.',
  },
  'cache-discarded-write': {
    class: 'firmware',
    summary:
      'An invalidate threw away data that the CPU had written, and the data was used afterwards. This happens to variables that share a 32-byte line with a buffer.',
    cure: 'Align the buffer to 32 bytes and make its size a multiple of 32, or flush before invalidating.',
  },
});
