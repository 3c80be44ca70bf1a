// Each file exports one description or a list of them, and nothing else.
export * from './adesto.js';
export * from './atmel-dataflash.js';
export * from './atmel-df.js';
export * from './gd25q128.js';
export * from './intel.js';
export * from './issi.js';
export * from './macronix.js';
export * from './microchip-eeprom.js';
export * from './micron-m25p.js';
export * from './micron-n25q.js';
export * from './spansion.js';
export * from './sst.js';
export * from './winbond.js';
