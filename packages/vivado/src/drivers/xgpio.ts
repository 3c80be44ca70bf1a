import type { PlDriver } from './pl-driver.js';

export const xgpio: PlDriver = {
  ip: 'axi_gpio',
  name: 'XGPIO',
  canonical: 'GPIO',
  classic: ['INTERRUPT_PRESENT', 'IS_DUAL'],
  sdt: ['INTERRUPT_PRESENT', 'IS_DUAL', ['GPIO_WIDTH', 'C_GPIO_WIDTH', 32]],
};
