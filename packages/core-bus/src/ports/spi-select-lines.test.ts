import { expect, it } from 'vitest';
import { Bench, defineBlock, param, port, SpiSelectLines } from '../index.js';

const CLOCKING = { hz: 1e6, mode: 0 };

/** Three lines: devices that answer 0xF0 and 0x3C, and an open one. */
function rig() {
  const log: string[] = [];
  const bench = new Bench();
  const shape = { summary: 'For this test.', config: param.group({}) };
  const ports = () => ({ spi: port.array(3, port.spiMaster()) });
  const master = bench.add('master', defineBlock({ ...shape, type: 'master', ports, create: () => ({}) }));
  [0xf0, 0x3c].forEach((answer, line) => {
    const device = defineBlock({
      ...shape,
      type: 'device',
      ports: () => ({ spi: port.spiDevice() }),
      create({ ports }) {
        ports.spi.serve({
          select: () => log.push(`select ${line}`),
          deselect: () => log.push(`release ${line}`),
          transfer(data) {
            log.push(`${line} got ${data[0]}`);
            data[0] = answer;
          },
        });
        return {};
      },
    });
    bench.connect(master.ports.spi[line], bench.add(`device${line}`, device).ports.spi);
  });
  bench.start();
  return { log, lines: new SpiSelectLines(master.ports.spi, 4) };
}

it.each([
  [0b000, 0xff, []],
  [0b010, 0x3c, ['1 got 7']],
  [0b011, 0x30, ['0 got 7', '1 got 7']],
  [0b101, 0xf0, ['0 got 7']],
])('gives lines %i the same byte and ANDs their replies', (mask, reply, heard) => {
  const { log, lines } = rig();
  const bytes = Uint8Array.of(7, 9);
  lines.drive(mask, CLOCKING);
  lines.transfer(mask, bytes, 1);
  expect([...bytes]).toEqual([reply, 9]);
  expect(log.filter((entry) => entry.includes('got'))).toEqual(heard);
});

it('releases one device before it selects the next', () => {
  const { log, lines } = rig();
  lines.drive(0b10, CLOCKING);
  lines.drive(0b01, CLOCKING);
  expect(log).toEqual(['select 1', 'release 1', 'select 0']);
});

it('knows which lines have a device', () => {
  const { lines } = rig();
  expect([0b000, 0b100, 0b110].map((mask) => lines.wired(mask))).toEqual([false, false, true]);
});
