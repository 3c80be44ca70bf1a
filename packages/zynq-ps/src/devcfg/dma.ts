import { type Alarm, type Field, hex, isBusError, NEVER, type Time } from '@zynqsim/core-bus';
import type { ConfigurationLogic } from './configuration-logic.js';
import type { DevcfgBank, DevcfgContext } from './context.js';
import { devcfgDiagnostics } from './diagnostics.js';
import { devcfgRegisters } from './registers.js';

const { CTRL, INT_STS, STATUS, MCTRL, DMA_SRC_ADDR, DMA_DST_ADDR, DMA_SRC_LEN, DMA_DEST_LEN } =
  devcfgRegisters;

/** In place of an address. */
const PL = 0xffff_ffff;
const LAST_TRANSFER = 1;
const QUEUE_DEPTH = 2;
const BURST_BYTES = 0x1_0000;

interface Command {
  source: number;
  destination: number;
  length: number;
  last: boolean;
  moved: number;
}

function withoutFlags(address: number): number {
  return address === PL ? PL : (address & ~3) >>> 0;
}

/** The DMA engine of the AXI-PCAP bridge (UG585 chapter 6). */
export class ConfigurationDma {
  /** The first command is the one in progress. After a bus error the engine is `halted` until reset. */
  private readonly state: { queue: Command[]; halted: boolean };
  private readonly burst: Alarm;
  private readonly buffer: Uint8Array = new Uint8Array(BURST_BYTES);

  constructor(
    private readonly context: DevcfgContext,
    private readonly bank: DevcfgBank,
    private readonly logic: ConfigurationLogic,
    private readonly raise: (event: Field<'devcfg', unknown>) => void,
  ) {
    this.state = context.state('dma', { queue: [] as Command[], halted: false });
    this.burst = context.alarm('burst', () => this.step());
  }

  get queued(): number {
    return this.state.queue.length;
  }

  get full(): boolean {
    return this.queued >= QUEUE_DEPTH;
  }

  /** Queues the command that the four DMA registers describe. */
  submit(): void {
    const { bank } = this;
    const [source, destination] = [bank.value(DMA_SRC_ADDR), bank.value(DMA_DST_ADDR)];
    const length = 4 * bank.value(source === PL ? DMA_DEST_LEN : DMA_SRC_LEN);
    const objection = this.objection(source, destination);
    if (objection) {
      this.context.report(devcfgDiagnostics['devcfg-bad-command'], objection.cause, {
        key: objection.event.name,
      });
      this.raise(objection.event);
      return;
    }
    const last = (source & 3) === LAST_TRANSFER;
    this.state.queue.push({
      source: withoutFlags(source),
      destination: withoutFlags(destination),
      length,
      last,
      moved: 0,
    });
    this.resume();
  }

  /** Carries on with the queue, if it was waiting for a command, a clock or the port. */
  resume(delay: Time = 0): void {
    const [command] = this.state.queue;
    if (!command || this.burst.armed || this.state.halted) return;
    const duration = this.duration(command, Math.min(BURST_BYTES, command.length - command.moved));
    if (duration !== NEVER) this.burst.after(delay + duration);
  }

  review(): void {
    if (this.queued === 0 || this.burst.armed || this.state.halted) return;
    const cause =
      this.context.ports.clock.clock.hz === 0
        ? 'The PCAP clock is stopped.'
        : 'PCAP_MODE or PCAP_PR is clear.';
    this.context.report(devcfgDiagnostics['devcfg-port-off'], cause);
  }

  private objection(
    source: number,
    destination: number,
  ): { event: Field<'devcfg', unknown>; cause: string } | undefined {
    const { bank } = this;
    const illegal = (cause: string): { event: Field<'devcfg', unknown>; cause: string } => ({
      event: INT_STS.DMA_CMD_ERR_INT,
      cause,
    });
    const endsAtPl = Number(source === PL) + Number(destination === PL);
    if (this.full)
      return { event: INT_STS.DMA_Q_OV_INT, cause: 'A command was written while the queue was full.' };
    if (endsAtPl === 2) return illegal('The source and the destination are both 0xFFFFFFFF.');
    if (!bank.isSet(MCTRL.INT_PCAP_LPBK))
      return endsAtPl === 0
        ? illegal('A copy from memory to memory was asked for while INT_PCAP_LPBK was clear.')
        : undefined;
    if (endsAtPl === 1)
      return illegal('A transfer to or from the PL was asked for while INT_PCAP_LPBK was set.');
    if (bank.value(DMA_SRC_LEN) === bank.value(DMA_DEST_LEN)) return undefined;
    return {
      event: INT_STS.P2D_LEN_ERR_INT,
      cause: `A copy reads ${bank.value(DMA_SRC_LEN)} words but writes ${bank.value(DMA_DEST_LEN)}.`,
    };
  }

  /** A word takes one cycle of the port, or four at the quarter rate. */
  private duration({ source, destination }: Command, bytes: number): Time {
    const { bank } = this;
    const { clock } = this.context.ports.clock;
    const portOn = bank.isSet(CTRL.PCAP_MODE) && bank.isSet(CTRL.PCAP_PR);
    if (clock.hz === 0 || (!portOn && (source === PL || destination === PL))) return NEVER;
    return clock.duration((bytes / 4) * (bank.isSet(CTRL.QUARTER_PCAP_RATE_EN) ? 8 : 2));
  }

  private step(): void {
    const [command] = this.state.queue;
    if (command.moved === command.length) {
      this.finish(command);
      return;
    }
    const { scheduler } = this.context;
    const bytes = this.buffer.subarray(0, Math.min(BURST_BYTES, command.length - command.moved));
    scheduler.takeStall();
    if (!this.move(command, bytes)) return;
    command.moved += bytes.length;
    // A source slower than the port, such as the flash, sets the pace.
    this.resume(Math.max(0, scheduler.takeStall() - this.duration(command, bytes.length)));
  }

  private move({ source, destination, moved }: Command, bytes: Uint8Array): boolean {
    const { dma } = this.context.ports;
    let reading = true;
    try {
      if (source === PL) this.logic.read(bytes);
      else dma.readBytes(source + moved, bytes);
      reading = false;
      if (destination === PL && moved === 0) this.logic.beginTransfer();
      if (destination === PL) this.logic.write(bytes);
      else dma.writeBytes(destination + moved, bytes);
      return true;
    } catch (error) {
      if (!isBusError(error)) throw error;
      const access = reading
        ? `Reading from ${hex(source + moved)}`
        : `Writing to ${hex(destination + moved)}`;
      this.context.report(devcfgDiagnostics['devcfg-bus-error'], `${access} failed: ${error.message}.`);
      this.state.halted = true;
      this.raise(reading ? INT_STS.AXI_RERR_INT : INT_STS.AXI_WERR_INT);
      return false;
    }
  }

  private finish({ source, destination, length, last }: Command): void {
    const { bank } = this;
    this.state.queue.shift();
    if (destination === PL && length > 0) this.logic.endTransfer(last);
    this.context.event('dma', destination === PL ? 'sent to the PL' : 'copied', {
      source,
      destination,
      length,
    });
    bank.set(STATUS.DMA_DONE_CNT, Math.min(3, bank.get(STATUS.DMA_DONE_CNT) + 1));
    this.raise(INT_STS.D_P_DONE_INT);
    this.raise(INT_STS.DMA_DONE_INT);
    this.resume();
  }
}
