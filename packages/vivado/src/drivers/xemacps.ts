import { type PsDriver, pair } from './ps-driver.js';

/** With these the driver changes the link speed. They are known for the usual 1 GHz IO PLL. */
const DIVISORS = {
  ENET_SLCR_1000MBPS_DIV0: 8,
  ENET_SLCR_1000MBPS_DIV1: 1,
  ENET_SLCR_100MBPS_DIV0: 8,
  ENET_SLCR_100MBPS_DIV1: 5,
  ENET_SLCR_10MBPS_DIV0: 8,
  ENET_SLCR_10MBPS_DIV1: 50,
} as const;

/** The Ethernet controllers. */
export const xemacps: PsDriver = {
  classic: 'XEMACPS',
  units: pair('gem', 'ENET', 'ETHERNET', 'GEM'),
  fromExport: (ps, unit) => ({
    ENET_CLK_FREQ_HZ: ps.frequency(`ENET${unit}`),
    ...(ps.text(`ENET${unit}_PERIPHERAL_CLKSRC`) === 'IO PLL' &&
      Math.round(ps.number('IO_IO_PLL_FREQMHZ') ?? 0) === 1000 &&
      DIVISORS),
  }),
  stated2014: /^ENET_(SLCR_\w+|CLK_FREQ_HZ)$/,
  defaults: () => [
    ['ENET_TSU_CLK_FREQ_HZ', 0],
    ['IS_CACHE_COHERENT', 0],
  ],
  sdtSettings: (settings) => [...settings].filter(([name]) => !name.startsWith('ENET_')),
  sdtInterrupts: 1,
  pins: /^enet_?\d(_|$)/i,
};
