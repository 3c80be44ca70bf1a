import { type DriverHost, decodeFields, hex, RegisterClient, type Time } from '@zynqsim/core-bus';
import { Op } from '../opcodes.js';
import { CHANNELS, pl330Registers } from '../registers.js';
import type { Pl330Program } from './program.js';

const { CPC, CSR, DBGCMD, DBGINST0, DBGINST1, DBGSTATUS, FTR, INTCLR, INTEN, INTMIS } = pl330Registers;

export type ChannelStatus = keyof typeof CSR.status.values;

/** Drives the PS DMA controller through its secure registers. */
export class Pl330Driver {
  private readonly client: RegisterClient<'ps7_dma'>;

  constructor(
    private readonly host: DriverHost,
    base: number = 0xf800_3000,
  ) {
    this.client = new RegisterClient(host, base);
  }

  status(channel: number): ChannelStatus {
    if (!Number.isInteger(channel) || channel < 0 || channel >= CHANNELS)
      throw new RangeError(`There is no channel ${channel}.`);
    return decodeFields(CSR.info, this.client.read(CSR, channel)).status as ChannelStatus;
  }

  /** The names of the channel's fault bits that are set. */
  faults(channel: number): string[] {
    const value = this.client.read(FTR, channel);
    return FTR.info.fields.filter((field) => field.of(value)).map(({ name }) => name);
  }

  /** Puts the program in memory at `address` and runs it. */
  start(channel: number, program: Pl330Program, address: number): void {
    const status = this.status(channel);
    if (status !== 'stopped') throw new Error(`Channel ${channel} is not stopped: ${status}.`);
    this.host.writeBytes(address, program.bytes);
    this.debug(undefined, Op.GO, channel, address);
  }

  /** Waits for the channel to stop. If it aborts, kills it and throws. */
  wait(channel: number, timeout?: Time): void {
    const over = (): boolean => ['stopped', 'faulting'].includes(this.status(channel));
    this.host.waitUntil(over, { what: `DMA channel ${channel} to stop`, timeout });
    const faults = this.faults(channel);
    if (faults.length === 0) return;
    const address = this.client.read(CPC, channel);
    this.kill(channel);
    throw new Error(`Channel ${channel} aborted at ${hex(address)} with ${faults.join(' and ')}.`);
  }

  kill(channel: number): void {
    this.debug(channel, Op.KILL);
  }

  sendEvent(event: number): void {
    this.debug(undefined, Op.SEV, event << 3);
  }

  /** Makes an event an interrupt, or an event between channels again. */
  enableInterrupt(event: number, enabled: boolean = true): void {
    const others = this.client.read(INTEN) & ~(1 << event);
    this.client.write(INTEN, others | (Number(enabled) << event));
  }

  /** Clears the active interrupts and returns them as a mask of events. */
  acknowledge(): number {
    const active = this.client.read(INTMIS);
    this.client.write(INTCLR, active);
    return active;
  }

  private debug(channel: number | undefined, opcode: number, operand: number = 0, word: number = 0): void {
    const { client } = this;
    this.host.waitUntil(() => client.read(DBGSTATUS) === 0, { what: 'the debug registers' });
    client.write(DBGINST0, {
      debug_thread: channel !== undefined,
      channel_num: channel,
      instruction_byte0: opcode,
      instruction_byte1: operand,
    });
    client.write(DBGINST1, word);
    client.write(DBGCMD, 0);
  }
}
