import type { PsDriver } from './ps-driver.js';

/** The cores' private watchdogs. */
export const xscuwdt: PsDriver = {
  classic: 'XSCUWDT',
  canonical: 'SCUWDT',
  units: [{ device: 'private_watchdog', classic: 'PS7_SCUWDT_0', sdt: 'SCUWDT' }],
  size: 0xe0,
};
