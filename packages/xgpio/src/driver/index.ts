export { AxiGpioDriver, type GpioChannel } from './gpio-driver.js';
