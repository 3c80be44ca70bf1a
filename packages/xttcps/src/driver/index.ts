export { TtcDriver, type TtcEvent, type TtcOptions } from './ttc-driver.js';
