import { addressFields } from './fields.js';
import type { PsDriver } from './ps-driver.js';

/** The PS-XADC interface. */
export const xadcps: PsDriver = {
  classic: 'XADCPS',
  sdt: 'XXADCPS',
  units: [{ device: 'ps_xadc', classic: 'PS7_XADC_0', sdt: 'ADC' }],
  size: 0x20,
  // The classic header ends the range one byte late.
  classicDevices: (base) => [['PS7_XADC_0', addressFields(base, 0x21)]],
  sdtInterrupts: 0,
};
