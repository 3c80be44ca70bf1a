import { type PsDriver, pair, withClockFreq } from './ps-driver.js';

/** The I2C controllers. */
export const xiicps: PsDriver = {
  classic: 'XIICPS',
  units: pair('i2c', 'I2C'),
  // They run from CPU_1x, which their own frequency parameters do not follow.
  fromExport: (ps) => ({ I2C_CLK_FREQ_HZ: ps.cpu1xHz }),
  stated2014: /^I2C_CLK_FREQ_HZ$/,
  sdtSettings: (settings, unit) => [...withClockFreq(settings, 'I2C_CLK_FREQ_HZ'), ['CLOCKS', 38 + unit]],
  pins: /^i2c_?\d(_|$)/i,
};
