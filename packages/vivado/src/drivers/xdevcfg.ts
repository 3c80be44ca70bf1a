import type { PsDriver } from './ps-driver.js';

/** The device configuration interface. */
export const xdevcfg: PsDriver = {
  classic: 'XDCFG',
  sdt: 'XDEVCFG',
  units: [{ device: 'devcfg', classic: 'PS7_DEV_CFG_0', sdt: 'DEVCFG' }],
  size: 0x100,
};
