import type { BoardJson, InstanceJson } from '../format/description.js';
import { instanceOf } from './ps/device.js';
import { psDevices } from './ps/devices.js';

export type { PsDevice } from './ps/device.js';
export { psDevices };

const zynq7000: BoardJson = {
  version: 1,
  name: 'zynq7000',
  about: 'The processing system alone, with nothing in the PL and no flash chip.',
  console: 'uart1.serial',
  instances: Object.fromEntries(psDevices.map((device) => [device.name, instanceOf(device)])),
};

const MIB = 2 ** 20;

interface Product {
  readonly about: string;
  readonly ddr: number;
  readonly uart: 0 | 1;
  readonly flash: InstanceJson['parameters'];
  readonly slcr?: InstanceJson['parameters'];
}

function product(name: string, { about, ddr, uart, flash, slcr }: Product): BoardJson {
  return {
    version: 1,
    name,
    about,
    extends: 'zynq7000',
    console: `uart${uart}.serial`,
    instances: {
      ddr: { parameters: { size: ddr } },
      ...(slcr && { slcr: { parameters: slcr } }),
      flash: { type: 'spi-flash', parameters: flash, connect: { spi: 'qspi.spi[0]' } },
    },
  };
}

/**
 * The boards that can be named in place of a file. Their PL is empty. Their flash has quad mode enabled,
 * as on a board that was ever programmed to boot from it: the stock FSBL relies on that.
 */
export const presets: Readonly<Record<string, BoardJson>> = {
  zynq7000,
  zc702: product('zc702', { about: 'AMD ZC702', ddr: 1024 * MIB, uart: 1, flash: { part: 'N25Q128' } }),
  zedboard: product('zedboard', {
    about: 'Avnet ZedBoard',
    ddr: 512 * MIB,
    uart: 1,
    flash: { part: 'S25FL256S', quadEnabled: true },
  }),
  'zybo-z7': product('zybo-z7', {
    about: 'Digilent Zybo Z7',
    ddr: 1024 * MIB,
    uart: 1,
    flash: { part: 'S25FL128S', quadEnabled: true },
  }),
  'pynq-z2': product('pynq-z2', {
    about: 'TUL PYNQ-Z2',
    ddr: 512 * MIB,
    uart: 0,
    flash: { part: 'S25FL128S', quadEnabled: true },
    slcr: { inputHz: 50_000_000, frequencies: { cpu: 650_000_000, ddr: 525_000_000 } },
  }),
  ax7020: product('ax7020', {
    about: 'ALINX AX7020',
    ddr: 1024 * MIB,
    uart: 1,
    flash: { part: 'W25Q256FV', quadEnabled: true },
  }),
};
