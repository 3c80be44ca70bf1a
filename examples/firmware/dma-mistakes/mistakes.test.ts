import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { createMachine } from 'zynqsim';

const beside = (path: string) => fileURLToPath(new URL(path, import.meta.url));

async function run(elf: string, mode: string) {
  // A small DDR makes each machine several times quicker to build.
  const instances = { ddr: { parameters: { size: 2 ** 25 } } };
  const machine = await createMachine(
    { version: 1, extends: beside(`../../boards/dma-${mode}-loopback.json`), instances },
    { checkCache: true },
  );
  machine.loadElf(beside(`${elf}.elf`));
  machine.run({ maxTime: '1s' });
  return machine;
}

describe.each([
  ['length', 'simple', 'dma-length-truncated', /is 20000.*3616 was kept, and the maximum is 16383/],
  ['unaligned', 'simple', 'dma-unaligned-buffer', /tx_buffer\+0x2 .*not a multiple of 4/],
  ['tlast', 'simple', 'dma-missing-tlast', /64-byte buffer at rx_buffer/],
  ['not-armed', 'simple', 'dma-receive-not-armed', /never armed/],
  ['unreachable', 'simple', 'dma-unreachable-address', /M_AXI_MM2S cannot read the buffer at 0xFFFF0000/],
  ['halted', 'simple', 'dma-register-ignored', /MM2S_LENGTH has no effect.*halted/],
  ['completed', 'sg', 'dma-completed-descriptor', /descriptor at tx_descriptor .* is 0x80000040/],
  ['misaligned', 'sg', 'dma-misaligned-descriptor', /tx_ring\+0x34/],
  ['end-of-frame', 'sg', 'dma-stream-stalled', /lacks TXEOF/],
  ['coalescing', 'sg', 'dma-interrupt-withheld', /1 of the 4 packets .* IRQDelay is 0/],
  ['no-interrupt', 'simple', 'dma-interrupt-disabled', /S2MM_DMACR.IOC_IrqEn is clear/],
  ['early-wait', 'simple', 'dma-never-started', /MM2S_DMASR was polled/],
  ['no-flush', 'simple', 'cache-not-flushed', /MM2S read tx_buffer .* in fill .* from L1/],
  ['flush-order', 'simple', 'cache-not-flushed', /MM2S read tx_buffer .* in fill .* from L2/],
  [
    'no-invalidate',
    'simple',
    'cache-not-invalidated',
    /read rx_buffer .* in matches .*S2MM wrote it.*old data/,
  ],
  ['dirty-receive', 'simple', 'cache-overwrites-dma', /S2MM wrote rx_buffer .* in memset/],
  ['neighbour', 'simple', 'cache-discarded-write', /receiver\+0x64 .* in main .* invalidate/],
  ['uncached', 'simple', 'cache-not-flushed', /read 0x01000000/],
])('%s', (name, mode, code, cause) => {
  it(`draws ${code} first, with the firmware's place`, async () => {
    const [first] = (await run(`${name}-faulty`, mode)).diagnostics;
    expect(first).toMatchObject({
      code,
      cause: expect.stringMatching(cause),
      location: { function: expect.any(String) },
    });
  });

  it('passes in silence once corrected', async () => {
    const machine = await run(`${name}-fixed`, mode);
    expect([machine.console.text.trim(), machine.diagnostics]).toEqual(['passed', []]);
  });
});
