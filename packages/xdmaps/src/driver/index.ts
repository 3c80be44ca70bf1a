export { type ChannelStatus, Pl330Driver } from './driver.js';
export { type ChannelControl, Pl330Program } from './program.js';
