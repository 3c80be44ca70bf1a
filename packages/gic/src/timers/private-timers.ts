import {
  type Alarm,
  type BlockContext,
  defineBlock,
  defineDiagnostics,
  formatTime,
  type Model,
  NEVER,
  type PortsOf,
  param,
  port,
  type RegisterBank,
  SwitchedTarget,
} from '@zynqsim/core-bus';
import { pendingLatches } from '../controller/ports.js';
import { CORES, privateInterrupts } from '../controller/registers.js';
import { Countdown } from './countdown.js';
import { timerPorts } from './ports.js';
import { privateTimerRegisters, privateWatchdogRegisters, WATCHDOG_DISABLE_KEYS } from './registers.js';

export const privateWatchdogDiagnostics = defineDiagnostics({
  'private-watchdog-expired': {
    class: 'firmware',
    severity: 'note',
    summary: "A core's watchdog counted down to zero in watchdog mode and asked for a reset.",
    cure: 'If no reset was intended, call XScuWdt_RestartWdt more often or load a longer time.',
  },
});

const privatePorts = { ...timerPorts, latches: port.uses(pendingLatches) };
const watchdogPorts = { ...privatePorts, resetRequest: port.array(CORES, port.output()) };

type TimerContext = BlockContext<unknown, PortsOf<typeof privatePorts>>;
type WatchdogContext = BlockContext<unknown, PortsOf<typeof watchdogPorts>>;

/** The registers that the timer and the watchdog have in common. */
type TimerMap = typeof privateTimerRegisters | typeof privateWatchdogRegisters;

/** One core's timer (Cortex-A9 MPCore TRM 4.1). Each expiry pulses the interrupt, whatever the event flag holds. */
class PrivateTimer {
  readonly bank: RegisterBank;
  protected readonly countdown: Countdown;
  protected readonly alarm: Alarm;

  constructor(
    private readonly context: TimerContext,
    private readonly map: TimerMap,
    protected readonly core: number,
    private readonly id: number,
  ) {
    const countdown = new Countdown(context, `count${core}`, context.ports.clock.clock);
    this.countdown = countdown;
    this.alarm = context.alarm(`expiry${core}`, () => this.expire());
    this.bank = context.registers<string>(map, `cpu${core}`);
    this.bank
      .onWrite(map.load, (value) => {
        countdown.set(value);
        this.configure();
      })
      .counter(map.counter, () => countdown.count)
      .onWrite(map.counter, (value) => {
        countdown.set(value);
        this.schedule();
      })
      .onWrite(map.control, () => this.configure())
      .compute(
        map.interruptStatus,
        () => Number(countdown.expired),
        () => (countdown.expired ? NEVER : countdown.nextExpiry),
      )
      .onWrite(map.interruptStatus, (value) => {
        if (value & 1) countdown.acknowledge();
      });
  }

  /** Wakes only for an expiry that somebody would notice, so that a finished program's timer lets the run end. */
  schedule(): void {
    const noticed =
      this.bank.isSet(this.map.control.interruptEnable) &&
      !this.context.ports.latches.service?.isLatched(this.core, this.id);
    this.alarm.routine = true;
    this.alarm.at(noticed ? this.countdown.nextExpiry : NEVER);
  }

  protected get reloads(): boolean {
    return this.bank.isSet(this.map.control.autoReload);
  }

  protected expire(): void {
    this.context.ports.irq[this.core].pulse();
    this.schedule();
  }

  protected configure(): void {
    const { bank, map } = this;
    this.countdown.configure({
      running: bank.isSet(map.control.enable),
      divisor: bank.get(map.control.prescaler) + 1,
      reload: this.reloads ? bank.value(map.load) : 0,
    });
    this.schedule();
  }
}

/** A private timer with a second mode, in which expiry asks for a reset. */
class PrivateWatchdog extends PrivateTimer {
  constructor(
    private readonly owner: WatchdogContext,
    core: number,
  ) {
    super(owner, privateWatchdogRegisters, core, privateInterrupts.watchdog);
    const { counter, control, disable } = privateWatchdogRegisters;
    const [firstKey, secondKey] = WATCHDOG_DISABLE_KEYS;
    this.bank
      .guard(counter, () => !this.guarding)
      .onWrite(disable, (key, previous) => {
        if (previous !== firstKey || key !== secondKey) return;
        this.bank.set(control.watchdogMode, false);
        this.configure();
      });
  }

  override schedule(): void {
    this.alarm.routine = false;
    if (this.guarding) this.alarm.at(this.countdown.nextExpiry);
    else super.schedule();
  }

  protected override get reloads(): boolean {
    return super.reloads && !this.guarding;
  }

  protected override expire(): void {
    if (!this.guarding) {
      super.expire();
      return;
    }
    const { owner, bank, core } = this;
    const { load, control, resetStatus } = privateWatchdogRegisters;
    const timeout = owner.ports.clock.clock.duration(bank.value(load) * (bank.get(control.prescaler) + 1));
    bank.set(resetStatus.reset, true);
    owner.report(
      privateWatchdogDiagnostics['private-watchdog-expired'],
      `The watchdog of CPU${core} was not restarted within ${formatTime(timeout)}, and asks for a reset.`,
      { key: core },
    );
    owner.ports.resetRequest[core].pulse();
  }

  private get guarding(): boolean {
    return this.bank.isSet(privateWatchdogRegisters.control.watchdogMode);
  }
}

function serve({ ports, requester }: TimerContext, id: number, timers: readonly PrivateTimer[]): Model {
  ports.registers.serve(new SwitchedTarget(() => timers[requester.core].bank));
  ports.clock.clock.onChange(() => {
    for (const timer of timers) timer.schedule();
  });
  return { start: () => ports.latches.service?.onRelease(id, (core) => timers[core].schedule()) };
}

export const privateTimerBlock = defineBlock({
  type: 'ps7_scutimer',
  summary: 'The 32-bit private timer of each core',
  config: param.group({}),
  ports: () => privatePorts,
  registers: [privateTimerRegisters],
  create: (context) => {
    const id = privateInterrupts.timer;
    const timers = [0, 1].map((core) => new PrivateTimer(context, privateTimerRegisters, core, id));
    return serve(context, id, timers);
  },
});

export const privateWatchdogBlock = defineBlock({
  type: 'ps7_scuwdt',
  summary: 'The private watchdog of each core, which can also serve as a timer',
  config: param.group({}),
  ports: () => watchdogPorts,
  registers: [privateWatchdogRegisters],
  diagnostics: [privateWatchdogDiagnostics],
  create: (context) => {
    const watchdogs = [0, 1].map((core) => new PrivateWatchdog(context, core));
    return serve(context, privateInterrupts.watchdog, watchdogs);
  },
});
