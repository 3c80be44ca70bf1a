export { AdestoDriver } from './adesto.js';
export { AT26DF_STATUS, At26dfDriver } from './at26df.js';
export { FlashDriver } from './flash-driver.js';
export { FlashError, type WideSpiTransport } from './link.js';
