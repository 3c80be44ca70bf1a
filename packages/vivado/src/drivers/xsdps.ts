import { type PsDriver, pair } from './ps-driver.js';

/** Settings that only the ZynqMP's SD controller has. The shared driver still needs them. */
const SD_CONSTANTS = [
  'BUS_WIDTH',
  'MIO_BANK',
  'HAS_EMIO',
  'SLOT_TYPE',
  'IS_CACHE_COHERENT',
  'CLK_50_SDR_ITAP_DLY',
  'CLK_50_SDR_OTAP_DLY',
  'CLK_50_DDR_ITAP_DLY',
  'CLK_50_DDR_OTAP_DLY',
  'CLK_100_SDR_OTAP_DLY',
  'CLK_200_SDR_OTAP_DLY',
];

/** The SD controllers. */
export const xsdps: PsDriver = {
  classic: 'XSDPS',
  units: pair('sd', 'SD', 'SD', 'SDHCI'),
  fromExport: (ps, unit) => ({
    SDIO_CLK_FREQ_HZ: ps.frequency('SDIO'),
    HAS_CD: ps.number(`SD${unit}_GRP_CD_ENABLE`),
    HAS_WP: ps.number(`SD${unit}_GRP_WP_ENABLE`),
  }),
  stated2014: /^(SDIO_CLK_FREQ_HZ|HAS_CD|HAS_WP)$/,
  defaults: () => SD_CONSTANTS.map((name) => [name, 0]),
  sdtSettings: (settings, unit) => [...settings, ['CLOCKS', 21 + unit]],
  sdtInterrupts: 0,
  pins: /^sd(io)?_?\d(_|$)/i,
};
