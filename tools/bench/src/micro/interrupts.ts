import { Bench, type BusTarget } from '@zynqsim/core-bus';
import { gicBlock, globalTimerBlock, privateTimerBlock } from '@zynqsim/gic';
import { GicDriver, GlobalTimerDriver, PrivateTimerDriver } from '@zynqsim/gic/driver';

const ROUNDS = 5;
const TIMER_ID = 29;
const [ICCPMR, ICCIAR, ICCEOIR, TIMER_STATUS] = [0x04, 0x0c, 0x10, 0x0c];

const bench = new Bench();
const gic = bench.place(0xf8f0_1000, 'gic', gicBlock).ports;
const timer = bench.place(0xf8f0_0600, 'timer', privateTimerBlock).ports;
const globalTimer = bench.place(0xf8f0_0200, 'global', globalTimerBlock).ports;
bench.map(0xf8f0_0100, gic.cpuInterface);
bench.connect(timer.irq[0], gic.timerIrq[0]);
bench.connect(timer.latches, gic.latches);
new GicDriver(bench).enable(TIMER_ID);
new GlobalTimerDriver(bench).start();
const { scheduler } = bench;
const cpu: BusTarget = gic.cpuInterface.target;

/** The best time of one call, in nanoseconds. */
function cost(calls: number, action: () => void): number {
  const round = (): number => {
    const began = performance.now();
    for (let call = 0; call < calls; call++) action();
    return ((performance.now() - began) * 1e6) / calls;
  };
  return Math.min(...Array.from({ length: ROUNDS }, round));
}

function readLater(target: BusTarget, offset: number): () => void {
  return () => {
    scheduler.now += 60;
    target.read(offset, 4);
  };
}

function serveInterrupt(): void {
  scheduler.advanceTo(scheduler.nextDue);
  const id = cpu.read(ICCIAR, 4);
  if (id !== TIMER_ID) throw new Error(`The GIC answered ${id}.`);
  timer.registers.target.write(TIMER_STATUS, 1, 4);
  cpu.write(ICCEOIR, id, 4);
}

const plain = cost(2e6, readLater(cpu, ICCPMR));
const count = cost(2e6, readLater(globalTimer.registers.target, 0));
const ticker = new PrivateTimerDriver(bench);
ticker.load(3332);
ticker.setOptions({ autoReload: true, interruptEnable: true });
ticker.start();
const interrupt = cost(2e5, serveInterrupt);

console.log('| Operation | Time | Against a stored register |\n| --- | --- | --- |');
for (const [name, time] of [
  ['Read a stored GIC register', plain],
  ["Read the global timer's count", count],
  ['Timer interrupt: expiry, acknowledge, clear and end', interrupt],
] as const)
  console.log(`| ${name} | ${time.toFixed(0)} ns | ${(time / plain).toFixed(1)}x |`);
