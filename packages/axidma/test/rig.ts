import {
  AddressSpace,
  Bench,
  type ConfigInput,
  type MasterPort,
  RegisterClient,
  seededRandom,
} from '@zynqsim/core-bus';
import { AxiCdmaDriver, AxiDmaDriver } from '../src/driver/index.js';
import {
  type AxiCdmaConfig,
  type AxiDmaConfig,
  axiCdmaBlock,
  axiDmaBlock,
  axisDataFifoBlock,
  axisSinkBlock,
  axisSourceBlock,
} from '../src/index.js';

export const BASE = 0x4040_0000;
export const MEMORY_SIZE = 0x40_0000;
export const TX = 0x10_0000;
export const RX = 0x20_0000;
export const TX_RING = 0x1_0000;
export const RX_RING = 0x2_0000;

export function pattern(length: number, seed: number = 1): Uint8Array {
  const next = seededRandom(seed);
  return Uint8Array.from({ length }, next);
}

/** A bench with memory, and ways to reach that memory in no virtual time. */
export class Rig extends Bench {
  readonly ram = this.addMemory(0, MEMORY_SIZE);
  readonly client = new RegisterClient<string>(this, BASE);

  fill(address: number, length: number, seed?: number): Uint8Array {
    const bytes = pattern(length, seed);
    this.start();
    this.ram.writeBytes(address, bytes);
    return bytes;
  }

  bytes(address: number, length: number): Uint8Array {
    return this.ram.borrow(address, length).slice();
  }

  /** Lets a master reach only part of the bus. */
  confine(master: MasterPort, base: number, size: number): void {
    master.space = new AddressSpace();
    master.space.mapWindow(this.bus, base, size);
  }

  get causes(): string {
    return this.diagnostics.all.map(({ cause }) => cause).join('\n');
  }
}

/** A DMA whose streams are not wired yet. */
export class DmaRig extends Rig {
  readonly dma;
  private made: AxiDmaDriver | undefined;

  constructor(config: ConfigInput<AxiDmaConfig> = {}) {
    super();
    this.dma = this.place(BASE, 'dma', axiDmaBlock, config);
  }

  get driver(): AxiDmaDriver {
    this.made ??= new AxiDmaDriver(this, BASE, this.dma.config);
    return this.made;
  }
}

export class Loopback extends DmaRig {
  readonly fifo;

  constructor(config: ConfigInput<AxiDmaConfig> = {}, fifo: Record<string, unknown> = {}) {
    super(config);
    this.fifo = this.add('fifo', axisDataFifoBlock, fifo);
    this.connect(this.dma.ports.M_AXIS_MM2S, this.fifo.ports.S_AXIS);
    this.connect(this.fifo.ports.M_AXIS, this.dma.ports.S_AXIS_S2MM);
  }
}

/** A DMA between a source and a sink. */
export class OpenEnds extends DmaRig {
  readonly source;
  readonly sink;

  constructor(
    config: ConfigInput<AxiDmaConfig> = {},
    source: Record<string, unknown> = {},
    sink: Record<string, unknown> = {},
  ) {
    super(config);
    this.source = this.add('source', axisSourceBlock, { width: 1024, ...source });
    this.sink = this.add('sink', axisSinkBlock, { width: 1024, ...sink });
    this.connect(this.dma.ports.M_AXIS_MM2S, this.sink.ports.S_AXIS);
    this.connect(this.source.ports.M_AXIS, this.dma.ports.S_AXIS_S2MM);
    this.start();
  }
}

export class CdmaRig extends Rig {
  readonly cdma;
  readonly driver: AxiCdmaDriver;

  /** `wire` runs before the bench starts. */
  constructor(config: ConfigInput<AxiCdmaConfig> = {}, wire?: (rig: CdmaRig) => void) {
    super();
    this.cdma = this.place(BASE, 'cdma', axiCdmaBlock, config);
    wire?.(this);
    this.driver = new AxiCdmaDriver(this, BASE, config);
  }
}
