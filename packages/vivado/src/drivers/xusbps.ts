import { type PsDriver, pair } from './ps-driver.js';

/** The USB controllers. */
export const xusbps: PsDriver = {
  classic: 'XUSBPS',
  units: pair('usb', 'USB'),
  pins: /^usb_?\d(_|$)/i,
};
