import type { PsDriver } from './ps-driver.js';

export const EMIO_PINS = 64;

/** The GPIO of the PS. */
export const xgpiops: PsDriver = {
  classic: 'XGPIOPS',
  units: [{ device: 'gpio', vivado: 'GPIO', classic: 'PS7_GPIO_0', sdt: 'GPIO0' }],
  isEnabled: (ps) =>
    ['EN_GPIO', 'GPIO_MIO_GPIO_ENABLE', 'GPIO_EMIO_GPIO_ENABLE'].some((name) => ps.number(name)),
  pins: /^gpio(_|$)/i,
  outputAt: (pin, bit) =>
    pin === 'GPIO_O' && bit < EMIO_PINS ? { device: 'gpio', port: `emio_o[${bit}]` } : undefined,
};
