import { type PsDriver, pair } from './ps-driver.js';

/** The SPI controllers. */
export const xspips: PsDriver = {
  classic: 'XSPIPS',
  units: pair('spi', 'SPI'),
  defaults: (facts) => [['SPI_CLK_FREQ_HZ', facts.frequency('spi')]],
  pins: /^spi_?\d(_|$)/i,
};
