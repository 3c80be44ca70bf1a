export { GpioPsDriver, type PinTrigger } from './gpio-driver.js';
