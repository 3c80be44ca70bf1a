import { Bench, NEVER } from '@zynqsim/core-bus';
import { expect, it } from 'vitest';
import { axiGpioBlock, stimulusBlock } from './index.js';

const changes = [
  { at: '1ms', value: '0x8' },
  { at: '3ms', value: 0 },
];

function rig(config: object) {
  const bench = new Bench();
  const log: string[] = [];
  bench
    .add('button', stimulusBlock, config)
    .ports.out.onChange((value) => log.push(`${value}@${bench.now / 1e6}`));
  return { bench, log };
}

it('plays its changes once and leaves no alarm', () => {
  const { bench, log } = rig({ initial: 1, changes });
  bench.runUntil(NEVER);
  expect(log).toEqual(['1@0', '8@1', '0@3']);
});

it('repeats, through a system reset and a snapshot', () => {
  const [first, second] = [0, 1].map(() => rig({ changes, repeatEvery: '10ms' }));
  first.bench.delay('2ms');
  first.bench.reset('system', 'test');
  second.bench.restore(first.bench.save());
  second.bench.delay('20ms');
  expect(second.log).toEqual(['0@3', '8@11', '0@13', '8@21']);
});

it('starts over at power-on', () => {
  const { bench, log } = rig({ changes });
  bench.delay('5ms');
  bench.powerCycle();
  bench.runUntil(NEVER);
  expect(log.slice(2)).toEqual(['8@6', '0@8']);
});

it('does nothing with no changes, even when told to repeat', () => {
  const { bench, log } = rig({ repeatEvery: '1ms' });
  bench.runUntil(NEVER);
  expect(log).toEqual([]);
});

it.each([
  [{ changes: changes.toReversed() }, /changes\[1\] is at 1 ms, before the one above it/],
  [{ changes, repeatEvery: '2ms' }, /repeatEvery is 2 ms; it must be at least 3 ms/],
  [{ changes: [{ at: 0, value: 1 }], repeatEvery: 0 }, /at least 100 ns/],
])('refuses times that make no sense', (config, cause) => {
  expect(() => rig(config)).toThrow(cause);
});

it('refuses a value that is too wide for what it drives', () => {
  const { bench } = rig({ changes });
  bench.connect(
    bench.port('button.out'),
    bench.add('gpio', axiGpioBlock, { C_GPIO_WIDTH: 3 }).ports.gpio_io_i,
  );
  expect(() => bench.start()).toThrow('button has the value 8, but the most that gpio.gpio_io_i takes is 7.');
});
