import {
  type Alarm,
  type BlockContext,
  defineBlock,
  type Model,
  NEVER,
  type OutputPort,
  type PortsOf,
  param,
  type RegisterBank,
  SwitchedTarget,
  type Time,
} from '@zynqsim/core-bus';
import { Count, wordOfSum } from './count.js';
import { timerPorts } from './ports.js';
import { globalTimerRegisters } from './registers.js';

const { counter, control, interruptStatus, comparator, increment } = globalTimerRegisters;

type Context = BlockContext<unknown, PortsOf<typeof timerPorts>>;

const SHARED_CONTROL = control.enable.mask | control.prescaler.mask;

/**
 * One core's view: the shared count and a comparator of its own (Cortex-A9 MPCore TRM 4.3).
 * The stored flag and comparator are brought up to date before each write; reads derive them.
 */
class Comparator {
  readonly bank: RegisterBank<'global_timer'>;
  private readonly alarm: Alarm;
  private readonly irq: OutputPort;

  constructor(
    context: Context,
    core: number,
    private readonly count: Count,
  ) {
    this.irq = context.ports.irq[core];
    this.alarm = context.alarm(`match${core}`, () => this.update());
    this.alarm.routine = true;
    const bank = context.registers(globalTimerRegisters, `cpu${core}`);
    this.bank = bank
      .counter(
        counter,
        (index) => count.word(index),
        (index) => count.ramp(index),
      )
      .wraps(counter, (index) => count.wrapsAt(index))
      .compute(
        interruptStatus,
        () => Number(this.flagged),
        () => (this.flagged ? NEVER : this.nextMatch),
      )
      .compute(
        comparator,
        (index) => this.comparatorWord(index, this.advance),
        () => (this.step > 0 ? this.nextMatch : NEVER),
      );
  }

  catchUp(): void {
    if (this.overshoot < 0) return;
    const { bank, advance } = this;
    bank.set(interruptStatus.event, true);
    bank.store(comparator, this.comparatorWord(1, advance), 1);
    bank.store(comparator, this.comparatorWord(0, advance), 0);
  }

  update(): void {
    const { bank } = this;
    const flagged = bank.isSet(interruptStatus.event);
    const enabled = bank.isSet(control.interruptEnable);
    // A flag cleared while the count is still past the comparator rises again (ARM erratum 740657).
    if (!flagged) this.irq.set(false);
    this.catchUp();
    const raised = bank.isSet(interruptStatus.event);
    this.irq.set(raised && enabled);
    this.alarm.at(enabled && !raised ? this.nextMatch : NEVER);
  }

  private get comparing(): boolean {
    return this.bank.isSet(control.compareEnable) && this.count.running;
  }

  private get overshoot(): number {
    const { bank } = this;
    return this.comparing ? this.count.past(bank.value(comparator, 1), bank.value(comparator, 0)) : -1;
  }

  private get flagged(): boolean {
    return this.bank.isSet(interruptStatus.event) || this.overshoot >= 0;
  }

  private get step(): number {
    return this.bank.isSet(control.autoIncrement) ? this.bank.value(increment) : 0;
  }

  /** What auto-increment has added to the stored comparator by now. */
  private get advance(): number {
    const { overshoot, step } = this;
    return overshoot < 0 || step === 0 ? 0 : overshoot - (overshoot % step) + step;
  }

  private get nextMatch(): Time {
    return this.comparing ? this.count.timeAfter(this.advance - this.overshoot) : NEVER;
  }

  private comparatorWord(index: number, added: number): number {
    return wordOfSum(index, this.bank.value(comparator, 1), this.bank.value(comparator, 0), added);
  }
}

function createGlobalTimer(context: Context): Model {
  const { ports, requester } = context;
  const count = new Count(context, ports.clock.clock);
  const cores = [0, 1].map((core) => new Comparator(context, core, count));
  const updateAll = (): void => {
    for (const each of cores) each.update();
  };

  for (const own of cores) {
    const { bank } = own;
    for (const register of [interruptStatus, comparator, increment])
      bank.onWrite(register, () => own.update());
    bank
      .beforeWrite(() => {
        for (const each of cores) each.catchUp();
      })
      .onWrite(counter, (value, _, index) => {
        count.setWord(index, value);
        updateAll();
      })
      .onWrite(control, (value) => {
        for (const each of cores)
          each.bank.store(control, (each.bank.value(control) & ~SHARED_CONTROL) | (value & SHARED_CONTROL));
        count.configure(bank.isSet(control.enable), bank.get(control.prescaler) + 1);
        updateAll();
      });
  }
  ports.clock.clock.onChange(updateAll);
  ports.registers.serve(new SwitchedTarget(() => cores[requester.core].bank));
  return { reset: () => count.forget(), restored: () => count.forget() };
}

export const globalTimerBlock = defineBlock({
  type: 'ps7_globaltimer',
  summary: 'The 64-bit global timer, with a comparator for each core',
  config: param.group({}),
  ports: () => timerPorts,
  registers: [globalTimerRegisters],
  create: createGlobalTimer,
});
