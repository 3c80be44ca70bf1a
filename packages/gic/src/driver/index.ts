export { type GicAddresses, GicDriver, type Trigger } from './gic-driver.js';
export { type CompareOptions, GlobalTimerDriver } from './global-timer-driver.js';
export {
  PrivateTimerDriver,
  type PrivateTimerOptions,
  PrivateWatchdogDriver,
} from './private-timer-drivers.js';
