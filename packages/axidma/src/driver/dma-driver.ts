import {
  type ConfigInput,
  type DriverHost,
  decodeConfig,
  RegisterClient,
  type Time,
} from '@zynqsim/core-bus';
import { type AxiDmaConfig, axiDmaConfig, channelShape } from '../dma/config.js';
import { type ChannelName, type ChannelRegisters, channelRegisters } from '../dma/registers.js';
import { DESCRIPTOR_SIZE } from '../engine/descriptor.js';
import { DmaError, requireAligned, requireLength } from './checks.js';
import { DmaDescriptor, type DmaFields } from './descriptors.js';
import { EngineDriver } from './engine-driver.js';
import { BdRing, type RingLayout } from './ring.js';

export type DmaRing = BdRing<DmaDescriptor, DmaFields>;

/** One direction of an AXI DMA. */
export class DmaChannel extends EngineDriver<ChannelRegisters> {
  private ring: DmaRing | undefined = undefined;
  private cyclic: boolean = false;

  /** @internal */
  constructor(
    host: DriverHost,
    base: number,
    private readonly config: AxiDmaConfig,
    private readonly name: ChannelName,
  ) {
    super(host, base, channelRegisters[name], channelShape(config, name));
  }

  get halted(): boolean {
    return this.client.isSet(this.registers.status.Halted);
  }

  /** As on the hardware, a channel that was started and has not been given work yet is busy too. */
  get busy(): boolean {
    const { status } = this.registers;
    return (this.client.read(status) & (status.Halted.mask | status.Idle.mask)) === 0;
  }

  setKeyhole(keyhole: boolean): void {
    this.modifyControl({ Keyhole: keyhole });
  }

  /** Simple mode: starts one transfer. `callback` runs from `handleInterrupt` if it succeeds. */
  transfer(address: number, length: number, callback?: () => void): void {
    if (this.config.C_INCLUDE_SG) throw new DmaError('A core built with scatter-gather has no simple mode.');
    requireLength(length, this.limits);
    requireAligned(address, this.limits);
    this.requireHealthy();
    if (this.busy) throw new DmaError(`${this.name} is busy.`);
    this.awaitSimple(callback);
    this.client.write(this.registers.address, address);
    this.modifyControl({ RS: 1 });
    this.client.write(this.registers.length, length);
  }

  /** Simple mode: waits for the transfer and returns the bytes moved. Throws if the channel halts on an error. */
  wait(timeout?: Time): number {
    this.waitUntilIdle(`${this.name} to finish`, timeout);
    return this.client.read(this.registers.length);
  }

  /** Lays out a ring in memory, in place of any earlier one. The channel must be halted. */
  createRing(layout: RingLayout): DmaRing {
    if (!this.config.C_INCLUDE_SG) throw new DmaError('The core was built without scatter-gather.');
    if (!this.halted) throw new DmaError(`Stop ${this.name} before giving it a new ring.`);
    const receives = this.name === 's2mm';
    const ring: DmaRing = new BdRing(this.host, layout, {
      view: (address) => new DmaDescriptor(this.host, this.limits, address, receives),
      validate(set): void {
        if (!receives && !(set[0].startOfPacket && set[set.length - 1].endOfPacket))
          throw new DmaError('A set to transmit must begin with startOfPacket and end with endOfPacket.');
      },
      endsPacket: ({ endOfPacket }) => endOfPacket,
      submitted: () => this.halted || this.submit(ring),
      whileWaiting: () => this.requireHealthy(),
      cyclic: () => this.cyclic,
    });
    this.ring = ring;
    return ring;
  }

  /** Runs the ring from its first unfinished descriptor. A cyclic ring must be wholly in hardware. */
  start({ cyclic = false }: { readonly cyclic?: boolean } = {}): void {
    const { ring } = this;
    if (!ring) throw new DmaError(`${this.name} has no ring.`);
    if (cyclic && ring.counts.inHardware !== ring.count)
      throw new DmaError('Give every descriptor of a cyclic ring to the hardware before starting it.');
    this.requireHealthy();
    if (!this.halted) return;
    this.cyclic = cyclic;
    const { first, tail } = ring.unfinished();
    this.client.write(this.registers.current, first);
    this.modifyControl({ RS: 1, Cyclic: cyclic });
    if (tail !== undefined) this.submit(ring);
  }

  /** Halts the channel once the transfer under way has ended. */
  stop(timeout?: Time): void {
    this.modifyControl({ RS: 0 });
    this.client.waitFor(this.registers.status.Halted, 1, { timeout });
  }

  protected serveRing(): void {
    this.ring?.dispatch();
  }

  private submit(ring: DmaRing): void {
    this.writeTail(this.cyclic ? (ring.address - DESCRIPTOR_SIZE) >>> 0 : ring.tail);
  }
}

/** Drives an AXI DMA. `config` holds the core's parameters, such as an instance's `config`. */
export class AxiDmaDriver {
  private readonly channels = new Map<ChannelName, DmaChannel>();
  private readonly client: RegisterClient<string>;

  constructor(host: DriverHost, base: number, config: ConfigInput<AxiDmaConfig> = {}) {
    const decoded = decodeConfig(axiDmaConfig, config);
    this.client = new RegisterClient(host, base);
    for (const name of ['mm2s', 's2mm'] as const) {
      if (channelShape(decoded, name).present)
        this.channels.set(name, new DmaChannel(host, base, decoded, name));
    }
    this.reset();
  }

  /** Memory to stream. */
  get mm2s(): DmaChannel {
    return this.channel('mm2s');
  }

  /** Stream to memory. */
  get s2mm(): DmaChannel {
    return this.channel('s2mm');
  }

  /** Halts both channels and clears their errors and settings. Rings keep their contents. */
  reset(): void {
    const { control } = channelRegisters[this.channels.has('mm2s') ? 'mm2s' : 's2mm'];
    this.client.write(control, { Reset: 1 });
    this.client.waitFor(control.Reset, 0);
  }

  private channel(name: ChannelName): DmaChannel {
    const channel = this.channels.get(name);
    if (!channel) throw new DmaError(`The core was built without ${name}.`);
    return channel;
  }
}
