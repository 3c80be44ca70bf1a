export { IntcDriver, type IntcOptions } from './intc-driver.js';
