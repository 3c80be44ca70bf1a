export { SystemWatchdogDriver, type WatchdogOutputs } from './watchdog-driver.js';
