import { type PsDriver, pair, withClockFreq } from './ps-driver.js';

/** The UARTs. */
export const xuartps: PsDriver = {
  classic: 'XUARTPS',
  units: pair('uart', 'UART'),
  fromExport: (ps, unit) => ({ HAS_MODEM: ps.number(`UART${unit}_GRP_FULL_ENABLE`) }),
  stated2014: /^HAS_MODEM$/,
  defaults: (facts) => [
    ['UART_CLK_FREQ_HZ', facts.frequency('uart')],
    ['HAS_MODEM', 0],
  ],
  sdtSettings: (settings, unit) => [
    ...withClockFreq(settings, 'UART_CLK_FREQ_HZ'),
    ['CTS_OVERRIDE', settings.get('HAS_MODEM') === 0 ? 1 : undefined],
    ['CLOCKS', 23 + unit],
  ],
  pins: /^uart_?\d(_|$)/i,
};
