import { Bench, type BlockEvent, type ConfigInput, type SimulationOptions } from '@zynqsim/core-bus';
import { describe, expect, it } from 'vitest';
import { bytesOf, textOf } from '../test/packets.js';
import { chipTemplate, spiFlash } from './index.js';

const FILES: Record<string, string> = { 'first.dif': '10: 12 34', 'mine.json': chipTemplate('MINE', 'json') };

function mount(config: ConfigInput<Record<string, unknown>> = {}, options: Partial<SimulationOptions> = {}) {
  const files = {
    read: (path: string) => new TextEncoder().encode(FILES[path]),
    create: () => ({ write() {} }),
  };
  const bench = new Bench({ files, ...options });
  const { model, ports } = bench.add('flash', spiFlash, config);
  bench.start();
  const pins = ports.spi.device as NonNullable<typeof ports.spi.device>;
  const clock = (text: string, clocks?: number) => {
    const bytes = bytesOf(text);
    pins.transfer(bytes, clocks ?? 8 * bytes.length, 1);
    return textOf(bytes);
  };
  const send = (...packets: string[]) =>
    packets.map((packet) => {
      pins.select({ hz: 25e6, mode: 0 });
      const reply = clock(packet);
      pins.deselect(false);
      return reply;
    });
  return { bench, chip: model.chip, ports, pins, clock, send };
}

describe('the spi-flash block', () => {
  it('takes its part by name, inline or from a file, and its contents from a file', () => {
    const inline = { version: 1, name: 'ODD', extends: 'M25P16', id: [1, 2, 3] };
    const configs = [
      {},
      { part: 'm25p16' },
      { part: inline },
      { part: 'M25P16', descriptionFile: 'mine.json' },
    ];
    expect(configs.map((config) => mount(config).send('9f 00 00')[0])).toEqual([
      '00 20 ba',
      '00 20 20',
      '00 01 02',
      '00 7e 40',
    ]);
    expect(mount({ file: 'first.dif' }).send('03 000010 0000')).toEqual(['00 00 00 00 12 34']);
    expect(() => mount({ part: { ...inline, size: 3 } })).toThrow("in the chip's description, at size:");
  });

  it('is busy in virtual time, and reports to the log of the run', () => {
    const { bench, send } = mount();
    send('06', 'd8 000000', '06');
    bench.delay('699ms');
    expect(send('05 00')).toEqual(['00 03']);
    bench.delay('1ms');
    expect(send('05 00')).toEqual(['00 00']);
    expect(bench.diagnostics.all).toMatchObject([{ code: 'flash-busy', block: 'flash' }]);
  });

  it.each([
    [true, 700e6],
    [false, 0],
  ])('hints at the end of a wait on the second busy poll, with skip %s', (skip, hint) => {
    const { bench, send } = mount({}, { skip });
    send('06', 'd8 000000', '05 00');
    expect(bench.scheduler.idleHint).toBe(0);
    send('05 00');
    expect(bench.scheduler.idleHint).toBe(hint);
  });

  it('hints during a long poll in one selection too', () => {
    const { bench, pins, clock, send } = mount();
    send('06', 'd8 000000');
    pins.select({ hz: 0, mode: 0 });
    for (const byte of ['05', ...Array(20).fill('00')]) clock(byte);
    expect(bench.scheduler.idleHint).toBe(700e6);
  });

  it('tells the trace of each command', () => {
    const { bench, send } = mount();
    const events: BlockEvent[] = [];
    bench.probes.block.listen((event) => events.push(event));
    send('03 000010 0000', '06', '20 001234', '06');
    expect(events.map(({ name, detail, duration }) => [name, detail, duration])).toEqual([
      ['read', { opcode: 0x03, address: 0x10, length: 2 }, undefined],
      ['write enable', { opcode: 0x06 }, undefined],
      ['erase 4 KiB', { opcode: 0x20, address: 0x1000, length: 4096 }, 250e6],
      ['write enable', { opcode: 0x06, ignored: true }, undefined],
    ]);
  });

  it('keeps its bank over a system reset, but not over its reset pin or a power cycle', () => {
    const { bench, chip, ports, send } = mount({ part: 'N25Q256' });
    const banks = [
      () => bench.reset('system', 'a test'),
      () => ports.reset.pulse(),
      () => bench.powerCycle(),
    ].map((reset) => {
      send('06', 'c5 01');
      reset();
      return chip.mode.bank;
    });
    expect(banks).toEqual([1, 0, 0]);
    ports.reset.set(1);
    expect(send('9f 00')).toEqual(['ff ff']);
  });

  it('follows its write-protect pin, over a power cycle too', () => {
    const { bench, ports, send } = mount({ part: 'AT26DF321' });
    ports.writeProtect.set(1);
    bench.powerCycle();
    expect(send('05 00')).toEqual(['00 0c']);
  });

  it('drops a command that the power cuts short', () => {
    const { bench, chip, pins, clock, send } = mount();
    send('06');
    pins.select({ hz: 0, mode: 0 });
    clock('02 000000 00');
    bench.powerCycle();
    pins.deselect(false);
    expect(chip.extents()).toEqual([]);
  });

  it('resumes from saved state in the middle of a byte and of an erase', () => {
    const first = mount({ part: 'W25Q16JV' });
    first.chip.write(0, new Uint8Array(4096));
    first.send('06', '20 000000');
    first.bench.delay('20ms');
    first.pins.select({ hz: 0, mode: 0 });
    first.clock('00', 5);
    const second = mount({ part: 'W25Q16JV' });
    second.bench.restore(structuredClone(first.bench.save()));
    const [one, two] = [first, second].map(({ bench, chip, pins, clock }) => {
      const status = [clock('a0', 3), clock('00')][1];
      pins.deselect(false);
      bench.delay('5ms');
      bench.powerCycle();
      return [status, textOf(chip.store('a.json'))];
    });
    expect([one[0], two]).toEqual(['03', one]);
    expect(() => mount().bench.restore(first.bench.save())).toThrow(
      'of a W25Q16JV, and this board has a N25Q128',
    );
  });
});
