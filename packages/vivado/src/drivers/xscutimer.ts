import type { PsDriver } from './ps-driver.js';

/** The cores' private timers. */
export const xscutimer: PsDriver = {
  classic: 'XSCUTIMER',
  units: [{ device: 'private_timer', classic: 'PS7_SCUTIMER_0', sdt: 'SCUTIMER' }],
  size: 0x20,
  sdtFlags: 0x31,
};
