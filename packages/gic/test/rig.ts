import { Bench } from '@zynqsim/core-bus';
import { GicDriver } from '../src/driver/index.js';
import { gicBlock, globalTimerBlock, privateTimerBlock, privateWatchdogBlock } from '../src/index.js';

export const CPU: number = 0xf8f0_0100;
export const DISTRIBUTOR: number = 0xf8f0_1000;
export const GLOBAL_TIMER: number = 0xf8f0_0200;
export const TIMER: number = 0xf8f0_0600;
export const WATCHDOG: number = 0xf8f0_0620;

/** The MPCore's blocks, wired as on the chip. The timers count at 1 MHz, so a step is a microsecond. */
export class Rig {
  readonly bench = new Bench();
  readonly gic = this.bench.place(DISTRIBUTOR, 'gic', gicBlock).ports;
  readonly timer = this.bench.place(TIMER, 'timer', privateTimerBlock).ports;
  readonly watchdog = this.bench.place(WATCHDOG, 'watchdog', privateWatchdogBlock).ports;
  readonly globalTimer = this.bench.place(GLOBAL_TIMER, 'global', globalTimerBlock).ports;
  /** Each interrupt that `serve` has handled, with its time in microseconds. */
  readonly served: [id: number, time: number][] = [];

  constructor() {
    const { bench, gic, timer, watchdog, globalTimer } = this;
    bench.map(CPU, gic.cpuInterface);
    for (const core of [0, 1]) {
      bench.connect(timer.irq[core], gic.timerIrq[core]);
      bench.connect(watchdog.irq[core], gic.watchdogIrq[core]);
      bench.connect(globalTimer.irq[core], gic.globalTimerIrq[core]);
    }
    for (const { latches } of [timer, watchdog]) bench.connect(latches, gic.latches);
    for (const { clock } of [timer, watchdog, globalTimer]) clock.clock.setFrequency(1e6);
    bench.start();
  }

  /** Sets up the GIC, and serves these interrupts on core 0. */
  serve(handlers: Readonly<Record<number, () => void>>): GicDriver {
    const driver = new GicDriver(this.bench);
    for (const [key, handler] of Object.entries(handlers)) {
      driver.connect(Number(key), () => {
        this.served.push([Number(key), Math.floor(this.bench.now / 1000)]);
        handler();
      });
      driver.enable(Number(key));
    }
    this.bench.onInterrupt(this.gic.cpuIrq[0], () => driver.handleInterrupt());
    return driver;
  }

  onCore1<T>(action: () => T): T {
    this.bench.requester.core = 1;
    const result = action();
    this.bench.requester.core = 0;
    return result;
  }

  /** Lets time pass up to this microsecond. */
  runTo(microseconds: number): void {
    this.bench.delay(microseconds * 1000 - this.bench.now);
  }
}
