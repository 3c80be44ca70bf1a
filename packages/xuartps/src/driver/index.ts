export {
  UartPsDriver,
  type UartPsFormat,
  type UartPsMode,
  type UartPsReceiveOptions,
} from './uart-ps-driver.js';
