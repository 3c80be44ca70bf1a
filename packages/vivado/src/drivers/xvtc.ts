import type { PlDriver } from './pl-driver.js';

export const xvtc: PlDriver = { ip: 'v_tc', name: 'XVTC' };
