import {
  type Alarm,
  type BlockContext,
  defineBlock,
  type Model,
  NEVER,
  type OutputPort,
  type ParamValue,
  type PortsOf,
  param,
  port,
  type RegisterBank,
  type Time,
} from '@zynqsim/core-bus';
import { axiTimerRegisters } from './registers.js';
import { type Shared, Timer } from './timer.js';

const { TCSR, TLR, TCR } = axiTimerRegisters;

const activeLevel = param.flag({ default: true, about: 'The active level of the pin' });

const timerConfig = param.group({
  C_COUNT_WIDTH: param.oneOf([8, 16, 32], { default: 32 }),
  C_ONE_TIMER_ONLY: param.flag({ default: false }),
  C_TRIG0_ASSERT: activeLevel,
  C_TRIG1_ASSERT: activeLevel,
  C_GEN0_ASSERT: activeLevel,
  C_GEN1_ASSERT: activeLevel,
});

const timerPorts = {
  S_AXI: port.target(0x1_0000),
  clock: port.clockInput(100_000_000),
  interrupt: port.output(),
  capturetrig0: port.input(),
  capturetrig1: port.input(),
  generateout0: port.output(),
  generateout1: port.output(),
  pwm0: port.output(),
  freeze: port.input(),
};

type Context = BlockContext<ParamValue<typeof timerConfig>, PortsOf<typeof timerPorts>>;

/** The two timers with their registers and pins. */
class AxiTimer {
  private readonly bank: RegisterBank<'axi_timer'>;
  private readonly shared: Shared;
  private readonly timers: readonly Timer[];
  private readonly outputs: readonly { readonly pin: OutputPort; readonly active: boolean }[];
  private readonly alarm: Alarm;
  private readonly captures: { unread: boolean[] };

  constructor(private readonly context: Context) {
    const { config, ports } = context;
    this.bank = context.registers(axiTimerRegisters);
    this.shared = {
      bank: this.bank,
      clock: ports.clock.clock,
      range: 2 ** config.C_COUNT_WIDTH,
      state: context.state('time', { since: 0, frozen: false }),
    };
    const first = new Timer(context, this.shared, 0);
    this.timers = [first, new Timer(context, this.shared, 1, first)];
    this.outputs = [
      { pin: ports.generateout0, active: config.C_GEN0_ASSERT },
      { pin: ports.generateout1, active: config.C_GEN1_ASSERT },
    ];
    this.captures = context.state('captures', { unread: [false, false] });
    this.alarm = context.alarm('rollover', () => this.refresh());
    this.alarm.routine = true;
    ports.capturetrig0.onChange((level) => level === Number(config.C_TRIG0_ASSERT) && this.capture(0));
    ports.capturetrig1.onChange((level) => level === Number(config.C_TRIG1_ASSERT) && this.capture(1));
    ports.freeze.onChange(() => this.refresh());
    ports.clock.clock.onChange(() => this.refresh());
    this.attachRegisters();
    ports.S_AXI.serve(this.bank);
  }

  reset(): void {
    for (const { pin, active } of this.outputs) pin.set(!active);
    this.refresh();
  }

  private attachRegisters(): void {
    const { bank, timers, shared, captures } = this;
    const present = (_: number, index: number): boolean =>
      index === 0 || !this.context.config.C_ONE_TIMER_ONLY;
    const loadValue = (index: number): number => bank.value(TLR, index);
    bank
      .beforeWrite(() => this.catchUp())
      .guard(TCSR, present)
      .onWrite(TCSR, (value) => {
        const all = TCSR.enableAll.of(value) === 1;
        for (const { index } of timers.slice(0, this.context.config.C_ONE_TIMER_ONLY ? 1 : 2)) {
          bank.set(TCSR.enableAll, all, index);
          if (all) bank.set(TCSR.enable, true, index);
        }
        this.update();
      })
      .compute(
        TCSR,
        (index) => bank.value(TCSR, index) | TCSR.interrupt.encode(timers[index].rolledOver),
        () => this.nextRollover((timer) => !timer.has(TCSR.interrupt) && !timer.rolledOver),
      )
      .guard(TLR, present)
      .onWrite(TLR, (value, _, index) => {
        bank.store(TLR, value % shared.range, index);
        this.update();
      })
      .consume(
        TLR,
        (index) => {
          captures.unread[index] = false;
          return loadValue(index);
        },
        loadValue,
      )
      .counter(TCR, (index) => this.count(index))
      .wraps(TCR, (index) => timers[timers[0].cascaded ? 0 : index].nextJump);
  }

  private count(index: number): number {
    const [first] = this.timers;
    return index === 1 && first.cascaded ? first.word(true) : this.timers[index].word(false);
  }

  private nextRollover(matters: (timer: Timer) => boolean): Time {
    const cycle = Math.min(...this.timers.filter(matters).map(({ rollsAt }) => rollsAt));
    return cycle === NEVER ? NEVER : this.shared.clock.timeOf(cycle);
  }

  /** Stores the counts and flags as they are now. Call it before any setting changes. */
  private catchUp(): void {
    const { bank, shared, timers } = this;
    const now = timers.map((timer) => ({
      timer,
      count: this.count(timer.index),
      lap: timer.lap,
      rolledOver: timer.rolledOver,
    }));
    shared.state.since = shared.clock.cycles;
    for (const { timer, count, lap, rolledOver } of now) {
      bank.store(TCR, count, timer.index);
      timer.settle(lap);
      if (rolledOver) bank.set(TCSR.interrupt, true, timer.index);
    }
    for (const timer of timers) timer.plan();
    for (const { timer, rolledOver } of now) {
      const { pin, active } = this.outputs[timer.index];
      if (!rolledOver || !timer.has(TCSR.generateOutput)) continue;
      pin.set(active);
      pin.set(!active);
    }
  }

  /** Acts on new settings, drives the outputs, and wakes for the next rollover that somebody would notice. */
  private update(): void {
    const { timers, outputs } = this;
    const { ports } = this.context;
    this.shared.state.frozen = ports.freeze.high;
    for (const timer of timers) if (timer.has(TCSR.load)) timer.load();
    for (const timer of timers) timer.plan();
    const modulating = timers[1].follows && ports.pwm0.watched;
    this.alarm.at(
      this.nextRollover(
        (timer) =>
          modulating ||
          (timer.has(TCSR.interruptEnable) && !timer.has(TCSR.interrupt)) ||
          (timer.has(TCSR.generateOutput) && outputs[timer.index].pin.watched),
      ),
    );
    ports.pwm0.set(timers[1].pwmHigh);
    ports.interrupt.set(timers.some((timer) => timer.has(TCSR.interrupt) && timer.has(TCSR.interruptEnable)));
  }

  private refresh(): void {
    this.catchUp();
    this.update();
  }

  private capture(index: number): void {
    const { bank, captures } = this;
    const timer = this.timers[index];
    if (!timer.running || !timer.has(TCSR.capture) || !timer.has(TCSR.captureTrigger)) return;
    this.catchUp();
    if (!captures.unread[index] || timer.has(TCSR.autoReload)) {
      for (const word of timer.cascaded ? [0, 1] : [index]) bank.store(TLR, bank.value(TCR, word), word);
    }
    captures.unread[index] = true;
    bank.set(TCSR.interrupt, true, index);
    this.update();
  }
}

export const axiTimerBlock = defineBlock({
  type: 'axi_timer',
  summary: 'AXI Timer: two counters that generate, capture, make a PWM signal or join into 64 bits',
  config: timerConfig,
  ports: () => timerPorts,
  registers: [axiTimerRegisters],
  create: (context): Model => new AxiTimer(context),
});
