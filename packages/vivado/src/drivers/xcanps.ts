import { type PsDriver, pair } from './ps-driver.js';

/** The CAN controllers. */
export const xcanps: PsDriver = {
  classic: 'XCANPS',
  units: pair('can', 'CAN'),
  fromExport: (ps) => ({ CAN_CLK_FREQ_HZ: ps.frequency('CAN') }),
  stated2014: /^CAN_CLK_FREQ_HZ$/,
  sdtSettings: () => [],
  pins: /^can_?\d(_|$)/i,
};
