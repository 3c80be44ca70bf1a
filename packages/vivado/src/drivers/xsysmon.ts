import type { PlDriver } from './pl-driver.js';

export const xsysmon: PlDriver = {
  ip: 'xadc_wiz',
  name: 'XSYSMON',
  classic: ['INCLUDE_INTR', 'IP_TYPE'],
};
