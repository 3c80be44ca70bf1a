import {
  type DiagnosticDefinition,
  hex,
  type MasterPort,
  type RegisterBank,
  type ReportOptions,
  type Site,
} from '@zynqsim/core-bus';
import { engineDiagnostics as codes } from '../diagnostics.js';
import { type AnyContext, Pacer } from '../stream/pacer.js';
import { Bit, DESCRIPTOR_SIZE, Word, wordAt } from './descriptor.js';
import { type InterruptSetup, Interrupts } from './interrupts.js';
import { type Limits, TransferRules } from './limits.js';
import { DmaFault, Memory } from './memory.js';
import { type DmaErrorName, ERROR_NAMES } from './registers.js';

/** Estimates, in cycles: from a length write to data, from a tail write to the fetch, and between descriptors. */
export const Latency = { start: 10, fetch: 28, descriptor: 8 } as const;

export interface EngineSetup extends InterruptSetup {
  readonly descriptorPort: MasterPort;
  /** How much of each descriptor the engine fetches. */
  readonly descriptorBytes: number;
  readonly scatterGather: boolean;
  /** With more than 32 address bits, it is the upper half of the tail that starts the engine. */
  readonly wideAddresses: boolean;
  readonly cyclesPerByte: number;
  readonly limits: Limits;
}

type Job = {
  phase: 'idle' | 'fetching' | 'moving';
  /** Whether the transfer came from a descriptor. */
  chained: boolean;
  source: number;
  destination: number;
  length: number;
  done: number;
  /** The next pointer of the last descriptor fetched; null when the current register names the next one. */
  next: number | null;
  /** The firmware that started the work. */
  site: Site;
};

function noJob(): Job {
  const site = { address: -1, returnAddress: -1 };
  return { phase: 'idle', chained: false, source: 0, destination: 0, length: 0, done: 0, next: null, site };
}

/** A memory beat takes a cycle, and each burst one more. The stream side may be narrower and so slower. */
export function cyclesPerByte(
  memoryBits: number,
  burstBeats: number,
  streamBits: number = memoryBits,
): number {
  return Math.max((8 / memoryBits) * (1 + 1 / burstBeats), 8 / streamBits);
}

/** What the DMA's two channels and the CDMA share: walking descriptors, completion, errors and interrupts. */
export abstract class Engine<Setup extends EngineSetup = EngineSetup> {
  protected readonly context: AnyContext;
  protected readonly bank: RegisterBank;
  protected readonly registers: Setup['registers'];
  protected readonly job: Job;
  protected readonly pacer: Pacer;
  protected readonly interrupts: Interrupts;
  protected readonly descriptors: Memory;
  protected readonly rules: TransferRules;

  constructor(protected readonly setup: Setup) {
    const { context, name, bank, registers } = setup;
    this.context = context;
    this.bank = bank;
    this.registers = registers;
    this.job = context.state(name, noJob());
    this.pacer = new Pacer(context, `${name}.pace`, setup.clock, setup.cyclesPerByte, () => this.wake());
    this.interrupts = new Interrupts(setup);
    this.descriptors = new Memory(setup.descriptorPort, context.symbols, 'SG', 4);
    this.rules = new TransferRules(
      setup.limits,
      context.symbols,
      (...report) => this.report(...report),
      () => this.describeTransfer(),
    );
    bank.onRead(registers.status, () => this.interrupts.statusRead());
    bank.guard(registers.current, () => this.accepts(registers.current, this.whyCurrentIsIgnored()));
    bank.onWrite(registers.current, (written) => {
      this.job.next = null;
      this.checkPointer(written, registers.current.info.name);
    });
    bank.onWrite(registers.tail, (written) => {
      // A cyclic ring's tail is any address outside it.
      if (!bank.isSet(registers.control.Cyclic)) this.checkPointer(written, registers.tail.info.name);
      if (!setup.wideAddresses) this.tailWritten();
    });
    bank.onWrite(registers.tailHigh, () => setup.wideAddresses && this.tailWritten());
  }

  /** Call after the registers have been reset. */
  reset(): void {
    Object.assign(this.job, noJob());
    this.pacer.cancel();
    this.bank.set(this.registers.status.SGIncld, this.setup.scatterGather);
    this.interrupts.reset();
  }

  restored(): void {
    this.interrupts.restored();
  }

  /** Reports what the engine has left hanging. An error has been reported already. */
  review(failed: boolean): void {
    if (failed && this.errors.length === 0)
      this.interrupts.review((...report) => this.report(...report), this.interruptExpected);
  }

  /** Takes the transfer from a descriptor, which is on loan, and calls `begin`. */
  protected abstract load(descriptor: Uint8Array): void;
  /** Does what can be done now, and sees to being woken for the rest. */
  protected abstract step(): void;
  /** Stops work after an error. */
  protected abstract halt(): void;
  protected abstract whyCurrentIsIgnored(): string | undefined;
  protected abstract whyTailIsIgnored(): string | undefined;

  /** Whether to halt now that a transfer is over. */
  protected get stopping(): boolean {
    return false;
  }

  /** Whether firmware that leaves the interrupt disabled may have meant to enable it. */
  protected get interruptExpected(): boolean {
    return true;
  }

  protected get errors(): DmaErrorName[] {
    return ERROR_NAMES.filter((name) => this.bank.isSet(this.registers.status[name]));
  }

  protected whyStuck(): string | undefined {
    const { errors } = this;
    return errors.length > 0
      ? `${errors.join(' and ')} stopped the engine, and only a reset clears that`
      : undefined;
  }

  /** Reports a write as ignored if there is a `reason`. */
  protected accepts({ info }: { info: { name: string } }, reason: string | undefined): boolean {
    if (reason === undefined) return true;
    this.context.report(
      codes['dma-register-ignored'],
      `The write to ${info.name} has no effect: ${reason}.`,
      {
        key: `${info.name} ${reason}`,
        cure:
          reason === this.whyStuck()
            ? 'Check the error bits after each transfer, and reset the core after an error.'
            : undefined,
      },
    );
    return false;
  }

  /** Blames the firmware that started the work, which the alarm that is firing may not know. */
  protected report(
    definition: DiagnosticDefinition,
    cause: string | (() => string),
    options?: ReportOptions,
  ): void {
    this.context.report(definition, cause, { key: this.setup.name, site: this.job.site, ...options });
  }

  /** Notes that the firmware is starting a transfer from the registers. */
  protected claimSimple(): void {
    this.job.site = this.context.scheduler.site();
    this.job.chained = false;
  }

  protected begin(source: number, destination: number, length: number, latency: number): void {
    const { job, context, pacer } = this;
    job.phase = 'moving';
    job.source = source;
    job.destination = destination;
    job.length = length;
    job.done = 0;
    this.bank.set(this.registers.status.Idle, 0);
    pacer.restart(latency);
    if (!context.probes.block.active) return;
    const detail = {
      ...(source >= 0 && { source }),
      ...(destination >= 0 && { destination }),
      length,
      ...(job.chained && { descriptor: this.current }),
    };
    // A receiver's time depends on its source, so only its end is known.
    const duration = source >= 0 ? this.setup.clock.duration(latency + pacer.cyclesFor(length)) : undefined;
    context.event('dma', `${this.setup.name} start`, detail, duration);
  }

  /** Ends the transfer. `status` is for its descriptor; `endsPacket` counts towards the interrupt threshold. */
  protected complete(status: number, endsPacket: boolean): void {
    const { job, bank, registers, context } = this;
    if (job.chained) this.descriptors.writeWord(this.current + Word.status, Bit.complete | status);
    if (context.probes.block.active) context.event('dma', `${this.setup.name} done`, { bytes: job.done });
    const paused = !job.chained || this.current === bank.value(registers.tail);
    job.phase = paused ? 'idle' : 'fetching';
    if (this.stopping) this.halt();
    else if (paused) bank.set(registers.status.Idle, 1);
    if (!job.chained) this.interrupts.raise('IOC_Irq');
    else if (endsPacket) this.interrupts.packetFinished();
    if (paused && job.chained && bank.isSet(registers.control.Cyclic))
      this.report(codes['dma-cyclic-tail'], `The cyclic ring paused at its tail, ${hex(this.current)}.`);
    if (job.phase === 'fetching') this.fetch();
  }

  protected wake(): void {
    try {
      if (this.job.phase === 'fetching') this.fetch();
      else if (this.job.phase === 'moving') this.step();
    } catch (error) {
      this.fail(error);
    }
  }

  protected fail(error: unknown): void {
    if (!(error instanceof DmaFault)) throw error;
    const { bit, diagnostic, message } = error;
    this.report(diagnostic, `${message} ${this.setup.name.toUpperCase()} set ${bit} and halted.`);
    this.context.event('dma', `${this.setup.name} error`, { error: bit });
    this.bank.set(this.registers.status[bit], 1);
    this.halt();
    if (!this.job.chained) this.interrupts.raise('IOC_Irq');
    this.interrupts.raise('Err_Irq');
    if (!this.job.chained || (bit !== 'DMAIntErr' && bit !== 'DMASlvErr' && bit !== 'DMADecErr')) return;
    try {
      this.descriptors.writeWord(this.current + Word.status, Bit[bit]);
    } catch (second) {
      this.fail(second);
    }
  }

  protected get current(): number {
    return this.bank.value(this.registers.current);
  }

  private describeTransfer(): string {
    const name = this.setup.name.toUpperCase();
    return this.job.chained
      ? `the ${name} descriptor at ${this.context.symbols.describe(this.current)}`
      : `the ${name} transfer`;
  }

  private tailWritten(): void {
    const { job, registers } = this;
    if (!this.accepts(registers.tail, this.whyTailIsIgnored())) return;
    job.site = this.context.scheduler.site();
    if (job.phase !== 'idle') return;
    job.phase = 'fetching';
    job.chained = true;
    this.bank.set(registers.status.Idle, 0);
    this.pacer.wakeAfter(Latency.fetch);
  }

  private fetch(): void {
    const { job, bank, registers } = this;
    if (job.next !== null) {
      if (job.next % DESCRIPTOR_SIZE !== 0)
        this.checkPointer(job.next, `The next pointer of ${this.describeTransfer()}`);
      bank.store(registers.current, job.next & -DESCRIPTOR_SIZE);
    }
    const descriptor = this.descriptors.read(this.current, this.setup.descriptorBytes);
    const status = wordAt(descriptor, Word.status);
    if (status >= Bit.complete && !bank.isSet(registers.control.Cyclic)) {
      const cause = `The status of ${this.describeTransfer()} is ${hex(status)}, which says that it is complete already. The tail is ${hex(bank.value(registers.tail))}.`;
      throw new DmaFault('SGIntErr', codes['dma-completed-descriptor'], cause);
    }
    job.next = wordAt(descriptor, Word.next);
    this.load(descriptor);
    this.step();
  }

  private checkPointer(pointer: number, what: string): void {
    if (pointer % DESCRIPTOR_SIZE === 0) return;
    const cause = `${what} is ${this.context.symbols.describe(pointer)}, which is not a multiple of 64. The engine takes it as ${hex(pointer & -DESCRIPTOR_SIZE)}.`;
    this.context.report(codes['dma-misaligned-descriptor'], cause, { key: this.setup.name });
  }
}
