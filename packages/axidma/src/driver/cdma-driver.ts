import { type ConfigInput, type DriverHost, decodeConfig, type Time } from '@zynqsim/core-bus';
import { type AxiCdmaConfig, axiCdmaConfig, copierLimits } from '../cdma/config.js';
import { axiCdmaRegisters, copierRegisters } from '../cdma/registers.js';
import { DmaError, requireAligned, requireLength } from './checks.js';
import { CdmaDescriptor, type CdmaFields } from './descriptors.js';
import { EngineDriver } from './engine-driver.js';
import { BdRing, type RingLayout } from './ring.js';

const { CDMACR, CDMASR, CURDESC_PNTR, SA, DA, BTT } = axiCdmaRegisters;

export type CdmaRing = BdRing<CdmaDescriptor, CdmaFields>;

/**
 * Drives an AXI CDMA, and changes its mode as needed. Descriptors submitted during a simple transfer
 * start when `wait` or `handleInterrupt` sees it end.
 */
export class AxiCdmaDriver extends EngineDriver {
  private ring: CdmaRing | undefined = undefined;
  private ringWaiting: boolean = false;

  constructor(host: DriverHost, base: number, config: ConfigInput<AxiCdmaConfig> = {}) {
    super(host, base, copierRegisters, copierLimits(decodeConfig(axiCdmaConfig, config)));
    this.reset();
  }

  get busy(): boolean {
    return !this.client.isSet(CDMASR.Idle);
  }

  /** Clears errors and settings, and forgets the ring. */
  reset(): void {
    this.client.write(CDMACR, { Reset: 1 });
    this.client.waitFor(CDMACR.Reset, 0);
    this.ring = undefined;
    this.ringWaiting = false;
    this.simpleCallback = undefined;
  }

  setKeyhole({ read, write }: { readonly read?: boolean; readonly write?: boolean }): void {
    this.requireIdle();
    this.modifyControl({ KeyholeRead: read, KeyholeWrite: write });
  }

  /** Starts a simple transfer. `callback` runs from `handleInterrupt` if it succeeds. */
  transfer(source: number, destination: number, length: number, callback?: () => void): void {
    requireLength(length, this.limits);
    requireAligned(source, this.limits);
    requireAligned(destination, this.limits);
    this.requireIdle();
    this.modifyControl({ SGMode: 0 });
    this.awaitSimple(callback);
    this.client.write(SA, source);
    this.client.write(DA, destination);
    this.client.write(BTT, length);
  }

  /** Waits until all that was started or submitted is done. Throws if the engine halts on an error. */
  wait(timeout?: Time): void {
    do this.waitUntilIdle('the CDMA to finish', timeout);
    while (this.startWaitingRing() || this.busy);
  }

  createRing(layout: RingLayout): CdmaRing {
    if (!this.client.isSet(CDMASR.SGIncld)) throw new DmaError('The core was built without scatter-gather.');
    this.requireIdle();
    this.modifyControl({ SGMode: 0 });
    const ring: CdmaRing = new BdRing(this.host, layout, {
      view: (address) => new CdmaDescriptor(this.host, this.limits, address),
      validate: () => {},
      endsPacket: () => true,
      submitted: () => {
        this.ringWaiting = !this.client.isSet(CDMACR.SGMode);
        if (this.ringWaiting) this.startWaitingRing();
        else this.writeTail(ring.tail);
      },
      whileWaiting: () => {
        this.requireHealthy();
        this.startWaitingRing();
      },
      cyclic: () => false,
    });
    this.ring = ring;
    return ring;
  }

  protected serveRing(): void {
    this.startWaitingRing();
    this.ring?.dispatch();
  }

  private startWaitingRing(): boolean {
    const { ring } = this;
    if (!ring || !this.ringWaiting || this.busy) return false;
    // The interrupt handler may have run, and started the ring, while the status was read.
    if (!this.ringWaiting) return true;
    this.ringWaiting = false;
    const { first } = ring.unfinished();
    this.modifyControl({ SGMode: 1 });
    this.client.write(CURDESC_PNTR, first);
    this.writeTail(ring.tail);
    return true;
  }

  private requireIdle(): void {
    this.requireHealthy();
    if (this.busy) throw new DmaError('The CDMA is busy.');
  }
}
