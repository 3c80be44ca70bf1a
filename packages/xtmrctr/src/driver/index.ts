export { AxiTimerDriver, type AxiTimerOptions, type TimerNumber } from './timer-driver.js';
