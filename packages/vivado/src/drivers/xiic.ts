import type { PlDriver } from './pl-driver.js';

export const xiic: PlDriver = {
  ip: 'axi_iic',
  name: 'XIIC',
  classic: ['TEN_BIT_ADR', 'GPO_WIDTH'],
  sdt: [],
};
