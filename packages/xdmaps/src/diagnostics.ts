import { defineDiagnostics } from '@zynqsim/core-bus';
import type { FaultName } from './registers.js';

export const pl330Diagnostics = defineDiagnostics({
  'dmac-fault': {
    class: 'firmware',
    summary:
      'A thread of the PS DMA controller aborted. It raises interrupt 45 and stays in the faulting state until DMAKILL.',
    cure: 'Correct the DMA program, and flush it from the cache before DMAGO.',
  },
  'dmac-channel-busy': {
    class: 'firmware',
    summary: 'DMAGO named a channel that is not stopped, and so did nothing.',
    cure: 'Wait for the channel to stop, or stop it with DMAKILL.',
  },
  'dmac-non-secure-port': {
    class: 'not-modelled',
    summary:
      'The firmware used the non-secure registers at 0xF8004000. The controller is secure after reset, and then ignores commands there. The model has only that state.',
    cure: 'Use the secure registers at 0xF8003000 (in the vendor BSP, device 1).',
  },
  'dmac-peripheral-request': {
    class: 'not-modelled',
    summary: 'A channel waits with DMAWFP for a request from the PL. No request ever comes here.',
    cure: 'Pace the transfer in another way for the simulation.',
  },
});

/** Thrown while an instruction executes; the thread then aborts. */
export class Fault extends Error {
  constructor(
    readonly bit: FaultName,
    cause: string,
  ) {
    super(cause);
  }
}
