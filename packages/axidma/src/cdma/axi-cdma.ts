import { defineBlock, type Model, port, type RegisterBank } from '@zynqsim/core-bus';
import { engineDiagnostics } from '../diagnostics.js';
import { Bit, Word, wordAt } from '../engine/descriptor.js';
import { cyclesPerByte, Engine, type EngineSetup, Latency } from '../engine/engine.js';
import { Memory } from '../engine/memory.js';
import { USUAL_CLOCK_HZ } from '../stream/buffers.js';
import { stepOf } from '../stream/pacer.js';
import { axiCdmaConfig, copierLimits } from './config.js';
import { axiCdmaRegisters, copierRegisters } from './registers.js';

const { CDMACR, CDMASR, CURDESC_PNTR, TAILDESC_PNTR, SA, DA, BTT } = axiCdmaRegisters;

/** The CDMA's one engine: memory to memory. */
class Copier extends Engine {
  constructor(
    setup: EngineSetup,
    private readonly memory: Memory,
  ) {
    super(setup);
    this.bank
      .onWrite(CDMACR, (written, previous) => this.controlWritten(written, previous))
      .guard(BTT, () => this.accepts(BTT, this.whyLengthIsIgnored()))
      .onWrite(BTT, (written) => this.startSimple(written));
  }

  override reset(): void {
    super.reset();
    this.bank.set(CDMACR.TailPntrEn, this.setup.scatterGather);
  }

  protected load(descriptor: Uint8Array): void {
    const length = wordAt(descriptor, Word.control) & Bit.length;
    this.open(
      wordAt(descriptor, Word.buffer),
      wordAt(descriptor, Word.destination),
      length,
      Latency.descriptor,
    );
  }

  protected step(): void {
    const { job, pacer, memory, bank } = this;
    const fixedSource = bank.isSet(CDMACR.KeyholeRead);
    const fixedDestination = bank.isSet(CDMACR.KeyholeWrite);
    while (job.done < job.length) {
      let count = Math.min(stepOf(job.length), job.length - job.done);
      if (!pacer.admit(count)) return;
      if (!fixedSource) count = memory.extent(job.source + job.done, count);
      if (!fixedDestination) count = memory.extent(job.destination + job.done, count);
      const bytes = memory.readBuffer(job.source, job.done, count, fixedSource);
      memory.writeBuffer(job.destination, job.done, bytes, fixedDestination);
      pacer.spend(count);
      job.done += count;
    }
    this.complete(0, true);
  }

  protected halt(): void {
    this.job.phase = 'idle';
    this.pacer.cancel();
    this.bank.set(CDMASR.Idle, 1);
  }

  protected whyCurrentIsIgnored(): string | undefined {
    return this.whyNotChained() ?? this.whyBusy();
  }

  protected whyTailIsIgnored(): string | undefined {
    return this.whyNotChained() ?? this.whyStuck();
  }

  private whyLengthIsIgnored(): string | undefined {
    return this.bank.isSet(CDMACR.SGMode) ? 'SGMode is set' : (this.whyStuck() ?? this.whyBusy());
  }

  private whyNotChained(): string | undefined {
    if (!this.setup.scatterGather) return 'the core was built without scatter-gather';
    return this.bank.isSet(CDMACR.SGMode) ? undefined : 'SGMode is not set';
  }

  private whyBusy(): string | undefined {
    return this.job.phase === 'idle' ? undefined : 'a transfer is under way';
  }

  private controlWritten(written: number, previous: number): void {
    const { bank } = this;
    if (CDMACR.Reset.of(written)) {
      bank.reset();
      this.reset();
      return;
    }
    const was = CDMACR.SGMode.of(previous);
    if (!this.setup.scatterGather) {
      bank.set(CDMACR.SGMode, 0);
    } else if (bank.get(CDMACR.SGMode) !== was) {
      if (!this.accepts({ info: { name: 'CDMACR.SGMode' } }, this.whyBusy())) bank.set(CDMACR.SGMode, was);
      else this.changeMode();
    }
    this.interrupts.controlWritten(previous);
  }

  private changeMode(): void {
    const { bank } = this;
    bank.store(CURDESC_PNTR, 0);
    bank.store(TAILDESC_PNTR, 0);
    bank.set(CDMASR.Dly_Irq, 0);
    this.job.next = null;
    this.interrupts.restartCounting();
  }

  private startSimple(length: number): void {
    this.claimSimple();
    this.bank.store(BTT, length & Bit.length);
    try {
      this.open(this.bank.value(SA), this.bank.value(DA), length, Latency.start);
      this.step();
    } catch (error) {
      this.fail(error);
    }
  }

  private open(source: number, destination: number, asked: number, latency: number): void {
    const { rules } = this;
    const length = rules.nonZeroLength(asked);
    this.begin(rules.buffer(source, length), rules.buffer(destination, length), length, latency);
    this.interrupts.packetStarted();
  }
}

export const axiCdmaBlock = defineBlock({
  type: 'axi_cdma',
  summary: 'AXI Central DMA (PG034): copies from memory to memory, in simple or scatter-gather mode.',
  config: axiCdmaConfig,
  registers: [axiCdmaRegisters],
  diagnostics: [engineDiagnostics],
  ports: () => ({
    S_AXI_LITE: port.target(0x1_0000),
    M_AXI: port.master(),
    M_AXI_SG: port.master(),
    cdma_introut: port.output(),
    clock: port.clockInput(USUAL_CLOCK_HZ),
  }),
  create(context): Model {
    const { config, ports } = context;
    const bank = context.registers(axiCdmaRegisters) as RegisterBank;
    const setup: EngineSetup = {
      context,
      name: 'cdma',
      bank,
      registers: copierRegisters,
      clock: ports.clock.clock,
      line: ports.cdma_introut,
      descriptorPort: ports.M_AXI_SG,
      descriptorBytes: Word.application,
      scatterGather: config.C_INCLUDE_SG,
      wideAddresses: config.C_M_AXI_ADDR_WIDTH > 32,
      delayResolution: config.C_DLYTMR_RESOLUTION,
      cyclesPerByte: cyclesPerByte(config.C_M_AXI_DATA_WIDTH, config.C_M_AXI_MAX_BURST_LEN),
      limits: copierLimits(config),
    };
    const copier = new Copier(
      setup,
      new Memory(ports.M_AXI, context.symbols, 'DMA', config.C_M_AXI_DATA_WIDTH / 8),
    );
    ports.S_AXI_LITE.serve(bank);
    return {
      reset: () => copier.reset(),
      restored: () => copier.restored(),
      review: (failed) => copier.review(failed),
    };
  },
});
