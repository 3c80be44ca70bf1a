import { type PsDriver, pair } from './ps-driver.js';

const COUNTERS: readonly number[] = [0, 1, 2];

/** The triple timer counters. */
export const xttcps: PsDriver = {
  classic: 'XTTCPS',
  units: pair('ttc', 'TTC'),
  fromExport: (ps, unit) =>
    Object.fromEntries(
      COUNTERS.flatMap((counter) => [
        [`TTC_CLK${counter}_FREQ_HZ`, ps.frequency(`TTC${unit}_CLK${counter}`)],
        [
          `TTC_CLK${counter}_CLKSRC`,
          Number(ps.text(`TTC${unit}_CLK${counter}_PERIPHERAL_CLKSRC`) === 'External'),
        ],
      ]),
    ),
  stated2014: /^TTC_CLK\d_\w+$/,
  defaults: (facts) =>
    COUNTERS.flatMap((counter) => [
      [`TTC_CLK${counter}_FREQ_HZ`, facts.cpu1xHz],
      [`TTC_CLK${counter}_CLKSRC`, 0],
    ]),
  // The classic driver sees each counter as a device of its own.
  classicDevices: (base, settings, unit) =>
    COUNTERS.map((counter) => [
      `PS7_TTC_${3 * unit + counter}`,
      [
        ['BASEADDR', base + 4 * counter],
        ['TTC_CLK_FREQ_HZ', settings.get(`TTC_CLK${counter}_FREQ_HZ`)],
        ['TTC_CLK_CLKSRC', settings.get(`TTC_CLK${counter}_CLKSRC`)],
      ],
    ]),
  sdtSettings: (settings) => [['CLOCK_FREQ', settings.get('TTC_CLK0_FREQ_HZ')]],
  pins: /^ttc_?\d(_|$)/i,
  outputAt(pin): { device: string; port: string } | undefined {
    const [, unit, counter] = /^TTC([01])_WAVE([012])_OUT$/.exec(pin) ?? [];
    return unit === undefined ? undefined : { device: `ttc${unit}`, port: `wave[${counter}]` };
  },
};
