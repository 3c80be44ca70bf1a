export { UartLiteDriver } from './uart-lite-driver.js';
