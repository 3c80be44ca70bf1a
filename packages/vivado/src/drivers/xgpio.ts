import type { PlDriver } from './pl-driver.js';

export const xgpio: PlDriver = {
  ip: 'axi_gpio',
  name: 'XGPIO',
  fallbacks: { C_GPIO_WIDTH: 32 },
  classic: ['INTERRUPT_PRESENT', 'IS_DUAL'],
  sdt: ['INTERRUPT_PRESENT', 'IS_DUAL', 'GPIO_WIDTH'],
};
