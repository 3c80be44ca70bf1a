import type { InstanceJson } from '../../format/description.js';

/** The processor. */
export const cpu: Record<string, InstanceJson> = {
  cpu: {
    type: 'cortex-a9',
    connect: {
      clock: 'slcr.cpuClock',
      'irq[0]': 'gic.cpuIrq[0]',
      'irq[1]': 'gic.cpuIrq[1]',
      'fiq[0]': 'gic.cpuFiq[0]',
      'fiq[1]': 'gic.cpuFiq[1]',
      'coreReset[0]': 'slcr.coreReset[0]',
      'coreReset[1]': 'slcr.coreReset[1]',
      'coreClockStop[0]': 'slcr.coreClockStop[0]',
      'coreClockStop[1]': 'slcr.coreClockStop[1]',
    },
  },
};
