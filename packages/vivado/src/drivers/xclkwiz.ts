import type { PlDriver } from './pl-driver.js';

export const xclkwiz: PlDriver = { ip: 'clk_wiz', name: 'XCLK_WIZ' };
