import { formatTime, type MasterPort, type Time } from '@zynqsim/core-bus';
import { channelDiagnostics } from '../diagnostics.js';
import { Bit, Word, wordAt } from '../engine/descriptor.js';
import { Engine, type EngineSetup } from '../engine/engine.js';
import { Memory } from '../engine/memory.js';
import type { AxiDmaConfig, ChannelShape } from './config.js';
import type { ChannelRegisters } from './registers.js';

export interface ChannelSetup extends EngineSetup {
  readonly registers: ChannelRegisters;
  readonly config: AxiDmaConfig;
  readonly limits: ChannelShape;
  readonly dataPort: MasterPort;
  readonly resetCore: () => void;
}

/** One direction of the AXI DMA: running and halting, and how a transfer is set up in each mode. */
export abstract class Channel extends Engine<ChannelSetup> {
  protected readonly memory: Memory;

  constructor(setup: ChannelSetup) {
    super(setup);
    const { bank, registers, limits } = setup;
    this.memory = new Memory(setup.dataPort, setup.context.symbols, 'DMA', limits.memoryBits / 8);
    bank.guard(registers.control, (written) => {
      if (limits.present && registers.control.Reset.of(written)) setup.resetCore();
      return limits.present && !registers.control.Reset.of(written);
    });
    bank.onWrite(registers.control, (_, previous) => this.controlWritten(previous));
    bank.guard(
      registers.length,
      (written) => written === 0 || this.accepts(registers.length, this.whyLengthIsIgnored()),
    );
    bank.onWrite(registers.length, (written) => written !== 0 && this.startSimple(written));
  }

  override reset(): void {
    super.reset();
    if (this.setup.limits.present) return;
    this.bank.store(this.registers.control, 0);
    this.bank.store(this.registers.status, 0);
  }

  protected get busy(): boolean {
    return this.job.phase !== 'idle';
  }

  override review(failed: boolean): void {
    super.review(failed);
    if (failed && this.job.length === 0 && !this.busy && this.errors.length === 0 && this.interrupts.polled) {
      const cause = `${this.registers.status.info.name} was polled, but the channel has had no transfer since its reset${this.whyNoTransfer()}.`;
      this.context.report(channelDiagnostics['dma-never-started'], cause, { key: this.setup.name });
    }
    this.reviewStream(failed);
  }

  /** Reports a stream that has stopped moving. */
  protected abstract reviewStream(failed: boolean): void;

  /** Starts on a buffer. `flags` are the packet bits of a descriptor's control word. */
  protected abstract open(buffer: number, length: number, flags: number, descriptor?: Uint8Array): void;

  protected get halted(): boolean {
    return this.bank.isSet(this.registers.status.Halted);
  }

  protected get keyhole(): boolean {
    return this.bank.isSet(this.registers.control.Keyhole);
  }

  protected override get stopping(): boolean {
    return !this.bank.isSet(this.registers.control.RS);
  }

  /** The byte count for a descriptor's status word, which micro mode leaves out. */
  protected get reportedLength(): number {
    return this.setup.config.C_MICRO_DMA ? 0 : this.job.done;
  }

  protected reportStall(since: Time, what: string, cure?: string): void {
    const cause = `${this.setup.name.toUpperCase()} has waited since ${formatTime(since)} ${what}.`;
    this.report(channelDiagnostics['dma-stream-stalled'], cause, { cure });
  }

  protected load(descriptor: Uint8Array): void {
    const control = wordAt(descriptor, Word.control);
    const length = this.rules.nonZeroLength(control & Bit.length);
    this.open(this.rules.buffer(wordAt(descriptor, Word.buffer), length), length, control, descriptor);
  }

  protected halt(): void {
    const { bank, registers, job } = this;
    bank.set(registers.control.RS, 0);
    bank.set(registers.status.Halted, 1);
    bank.set(registers.status.Idle, 0);
    job.phase = 'idle';
    job.next = null;
    this.pacer.cancel();
  }

  protected whyCurrentIsIgnored(): string | undefined {
    return (
      this.whyNotInMode(true) ??
      (this.halted ? undefined : 'it can be written only while the channel is halted, before RS is set')
    );
  }

  protected whyTailIsIgnored(): string | undefined {
    return this.whyNotInMode(true) ?? this.whyNotRunning();
  }

  private whyNoTransfer(): string {
    const reason = this.whyNotInMode(false);
    return reason === undefined ? '' : `: ${reason}`;
  }

  private whyLengthIsIgnored(): string | undefined {
    const busy = this.busy ? 'the previous transfer has not finished' : undefined;
    return this.whyNotInMode(false) ?? this.whyNotRunning() ?? busy;
  }

  private whyNotInMode(scatterGather: boolean): string | undefined {
    if (!this.setup.limits.present) return 'the core was built without this channel';
    if (scatterGather === this.setup.scatterGather) return undefined;
    return scatterGather
      ? 'the core was built without scatter-gather'
      : 'the core was built with scatter-gather, and so has no simple mode';
  }

  private whyNotRunning(): string | undefined {
    return this.stopping ? (this.whyStuck() ?? 'the channel is halted, so set RS first') : undefined;
  }

  private controlWritten(previous: number): void {
    const { bank, registers, job } = this;
    this.interrupts.controlWritten(previous);
    if (this.stopping) {
      // A transfer that is under way runs to its end first.
      if (job.phase !== 'moving' || job.done === 0) this.halt();
    } else if (this.halted) {
      this.start();
    }
    if (!this.setup.scatterGather) bank.set(registers.control.Cyclic, 0);
  }

  private start(): void {
    const { bank, registers } = this;
    if (this.accepts(registers.control, this.whyStuck())) bank.set(registers.status.Halted, 0);
    else bank.set(registers.control.RS, 0);
    if (this.setup.config.C_ENABLE_MULTI_CHANNEL)
      this.context.report(
        channelDiagnostics['dma-multichannel'],
        'A channel of a multichannel core was started.',
      );
  }

  private startSimple(asked: number): void {
    const { bank, registers, rules } = this;
    this.claimSimple();
    const length = rules.length(asked);
    bank.store(registers.length, length);
    if (length === 0) return;
    try {
      this.open(
        rules.buffer(bank.value(registers.address), length),
        length,
        Bit.startOfPacket | Bit.endOfPacket,
      );
      this.step();
    } catch (error) {
      this.fail(error);
    }
  }
}
