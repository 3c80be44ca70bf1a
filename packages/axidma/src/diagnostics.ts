import { defineDiagnostics } from '@zynqsim/core-bus';

/** What the AXI DMA and the AXI CDMA can both report. */
export const engineDiagnostics = defineDiagnostics({
  'dma-length-truncated': {
    class: 'firmware',
    summary:
      'A length does not fit the length field, whose width is fixed at synthesis. The hardware keeps the low bits and says nothing. With 14 bits the maximum is 16383, so 16384 becomes 0.',
    cure: 'Split the transfer, or raise "Width of Buffer Length Register" in Vivado.',
  },
  'dma-zero-length': {
    class: 'firmware',
    summary:
      'A descriptor, or the byte count of a CDMA transfer, has length 0. The engine sets DMAIntErr and halts.',
    cure: 'Give every descriptor up to the tail a length, and flush it before writing the tail.',
  },
  'dma-unaligned-buffer': {
    class: 'firmware',
    summary:
      'A buffer is not aligned to the memory-map data width, and the core has no realignment engine. The result is undefined on hardware; the model drops the low address bits.',
    cure: 'Align the buffer, or enable "Allow Unaligned Transfers" in Vivado.',
  },
  'dma-single-burst': {
    class: 'firmware',
    summary:
      'A micro DMA or a lite CDMA makes one burst for each transfer, so a transfer must fit in a burst and must not cross a 4 KiB boundary.',
    cure: 'Split the transfer and align its parts, or build the full core.',
  },
  'dma-unreachable-address': {
    class: 'firmware',
    summary:
      'A buffer or descriptor lies outside the address map of the bus master that has to reach it. Each master has its own map, which is not that of the CPU. The engine sets DMADecErr or SGDecErr and halts.',
    cure: "Move it into a range that the master reaches, or assign the range to the master in Vivado's Address Editor.",
  },
  'dma-slave-error': {
    class: 'firmware',
    summary: 'The target refused an access by the engine, which sets DMASlvErr or SGSlvErr and halts.',
    cure: 'Check that the target is powered, out of reset and allows this kind of access.',
  },
  'dma-completed-descriptor': {
    class: 'firmware',
    summary:
      'Outside cyclic mode the engine fetched a descriptor whose complete bit is set. It sets SGIntErr and halts.',
    cure: 'Clear the status word and flush the descriptor before handing it back. Check that the tail is in the chain.',
  },
  'dma-misaligned-descriptor': {
    class: 'firmware',
    summary:
      'A descriptor pointer is not a multiple of 64. The low six bits do not exist, so the engine uses another address.',
    cure: 'Align every descriptor to 64 bytes.',
  },
  'dma-register-ignored': {
    class: 'firmware',
    summary:
      'A write that should start or set up a transfer had no effect: the channel is halted, busy, absent, stopped by an error or in the other mode.',
    cure: 'Write the registers in the order that the product guide gives.',
  },
  'dma-interrupt-withheld': {
    class: 'firmware',
    summary:
      'The run failed with finished work whose interrupt is enabled and cannot come: the packets are fewer than the coalescing threshold and the delay timer is off, or the interrupt output is wired to nothing.',
    cure: 'Set a delay as well as the threshold and enable the delay interrupt, or set the threshold to 1.',
  },
  'dma-interrupt-disabled': {
    class: 'firmware',
    severity: 'note',
    summary:
      'The run failed after the engine had finished with its interrupt disabled, and the firmware had not read the status since. That is normal for firmware that polls descriptors.',
    cure: 'If the firmware waits for the interrupt, enable it in the core (XAxiDma_IntrEnable, XAxiCdma_IntrEnable), and again after each reset.',
  },
  'dma-cyclic-tail': {
    class: 'firmware',
    severity: 'note',
    summary: 'The engine pauses at the tail descriptor in cyclic mode too, so the ring ran only once.',
    cure: 'To run for ever, write an address outside the ring to the tail register.',
  },
});

/** What only the AXI DMA can report. */
export const channelDiagnostics = defineDiagnostics({
  'dma-missing-tlast': {
    class: 'firmware',
    summary:
      'In simple mode the receive buffer filled before the stream marked the end of a packet with TLAST. The channel sets DMAIntErr and halts.',
    cure: 'Make the buffer as long as the longest packet, and make the source assert TLAST on its last beat.',
  },
  'dma-receive-not-armed': {
    class: 'firmware',
    summary:
      'Transmitted data waits at a receive channel that has no buffer for it, so the stream is stalled. Reported when the run ends, or when the firmware gives up and resets the core.',
    cure: 'Start the receive transfer before the transmit transfer, and before waiting for either.',
  },
  'dma-stream-stalled': {
    class: 'firmware',
    summary:
      'A channel is waiting for the other end of a stream: for TLAST, for room or for a status packet. Reported when the run ends.',
    cure: 'Check that the other end is wired, has a model and has been started.',
  },
  'dma-receive-pending': {
    class: 'firmware',
    severity: 'note',
    summary:
      'When the run ended, the receive channel had a buffer and no data, or data from a source and no buffer. That is normal unless the firmware is waiting for it.',
    cure: 'If the firmware is waiting for this transfer, check that the source was started and that the channel has a buffer.',
  },
  'dma-never-started': {
    class: 'firmware',
    severity: 'note',
    summary:
      'The run failed, and the firmware had been polling a channel that was given no work. Idle is 0 until the first transfer has ended, so XAxiDma_Busy calls such a channel busy.',
    cure: 'Wait only after starting a transfer, and check what the call that starts it returns.',
  },
  'dma-status-length': {
    class: 'firmware',
    summary:
      'The length in the last word of the status stream differs from that of the packet received. The channel sets DMAIntErr and halts.',
    cure: 'Send the true length in APP4, or turn off "Use Rxlength In Status Stream" in Vivado.',
  },
  'dma-multichannel': {
    class: 'not-modelled',
    summary:
      'The core was built with multichannel support. The model has one channel each way and no 2-D transfers.',
    cure: 'Results hold only for channel 0 with descriptors of one line.',
  },
});

export const streamDiagnostics = defineDiagnostics({
  'stream-limit': {
    class: 'not-modelled',
    summary:
      'A stream went past what a sink may keep or an accelerator may gather as one packet. The limit stops an endless stream from filling the host.',
    cure: 'Raise the limit if the stream is meant to be this long.',
  },
});
