export {
  type SpiPsDelays,
  SpiPsDriver,
  type SpiPsOptions,
  type SpiPsStatusEvent,
  type SpiPsStatusHandler,
} from './spi-ps-driver.js';
