export {
  type QspiDelays,
  QspiDriver,
  type QspiLinearConfig,
  type QspiOptions,
  type QspiStatusEvent,
  type QspiStatusHandler,
} from './qspi-driver.js';
