import type { PlDriver } from './pl-driver.js';

export const xwdttb: PlDriver = { ip: 'axi_timebase_wdt', name: 'XWDTTB' };
