import type { PsDriver } from './ps-driver.js';

/** The system watchdog. */
export const xwdtps: PsDriver = {
  classic: 'XWDTPS',
  units: [{ device: 'swdt', vivado: 'WDT', classic: 'PS7_WDT_0', sdt: 'WATCHDOG0' }],
  fromExport: (ps) => ({ WDT_CLK_FREQ_HZ: ps.frequency('WDT') }),
  stated2014: /^WDT_CLK_FREQ_HZ$/,
  defaults: (facts) => [['WDT_CLK_FREQ_HZ', facts.cpu1xHz]],
  sdtFlags: 0x01,
  pins: /^wdt(_|$)/i,
};
