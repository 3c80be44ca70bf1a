import { Bench, NEVER } from '@zynqsim/core-bus';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UartPsDriver } from './driver/index.js';
import { uartBlock, uartRegisters } from './index.js';

const BASE = 0xe000_1000;
const { CR, MR, IER, ISR, SR, FIFO, RXWM, RXTOUT } = uartRegisters;
/** Ten bits at 50 MHz / 434. */
const CHARACTER = 86_800;

const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

function rig({ preconfigure = true } = {}) {
  const bench = new Bench();
  const { ports } = bench.place(BASE, 'uart', uartBlock);
  const host = { text: '', times: [] as number[] };
  ports.serial.output.listen((byte) => {
    host.text += String.fromCharCode(byte);
    host.times.push(bench.now);
  });
  if (preconfigure) bench.preconfigure();
  const read = (register) => bench.read(BASE + register.info.offset);
  const write = (register, value: number) => bench.write(BASE + register.info.offset, value);
  const print = (line: string) => {
    for (const character of line) {
      bench.waitUntil(() => !SR.txFull.of(read(SR)));
      write(FIFO, character.charCodeAt(0));
    }
  };
  const driver = () => {
    const made = new UartPsDriver(bench, BASE);
    bench.onInterrupt(ports.irq, () => made.handleInterrupt());
    return made;
  };
  return { bench, ports, serial: ports.serial, host, read, write, print, driver };
}

describe('sending', () => {
  it('drains at 115200 baud after preconfiguring, and then leaves no alarm', () => {
    const { bench, host, print } = rig();
    print('abc');
    bench.runUntil(NEVER);
    expect([host.text, host.times[2] - host.times[1]]).toEqual(['abc', CHARACTER]);
  });

  it('times a character by its length, parity and stop bits, and drops the bits that do not fit', () => {
    const { host, driver } = rig();
    const uart = driver();
    uart.setFormat({ baud: 10_000, dataBits: 7, parity: 'even', stopBits: 1.5 });
    uart.write(Uint8Array.of(0xc1, 0xc2));
    uart.flush();
    expect([host.text, host.times[1] - host.times[0]]).toEqual(['AB', 1_050_000]);
    expect(() => uart.setFormat({ baud: 20_000_000 })).toThrow(RangeError);
  });

  it('holds 64 bytes beside the shift register, and reports the next', () => {
    const { bench, host, read, write } = rig();
    for (let count = 0; count < 66; count++) write(FIFO, 0x41);
    expect([SR.txFull.of(read(SR)), ISR.txOverflow.of(read(ISR))]).toEqual([1, 1]);
    bench.runUntil(NEVER);
    expect([host.text.length, bench.diagnostics.codes]).toEqual([65, ['uart-tx-overflow']]);
  });

  it('sends nothing out of reset, says why, and sends it once enabled', () => {
    const { bench, host, write, print } = rig({ preconfigure: false });
    print('hi');
    bench.runUntil(NEVER);
    bench.review();
    expect([host.text, bench.diagnostics.all[0].cause]).toEqual([
      '',
      expect.stringMatching(/2 bytes.*disabled/),
    ]);
    write(CR, 0x10);
    bench.runUntil(NEVER);
    expect(host.text).toBe('hi');
  });

  it('pauses while its clock is stopped', () => {
    const { bench, ports, host, print } = rig();
    print('a');
    ports.clock.clock.setFrequency(0);
    bench.delay('1ms');
    ports.clock.clock.setFrequency(50e6);
    bench.runUntil(NEVER);
    expect(host.times).toEqual([1e6 + CHARACTER + 80]);
  });

  it('notes the output that a driver throws away when it starts', () => {
    const { bench, print, driver } = rig();
    print('lost');
    driver();
    expect(bench.diagnostics.all).toMatchObject([{ code: 'uart-output-discarded', severity: 'note' }]);
  });

  it('resumes from a snapshot taken mid-character in both directions', () => {
    const [first, second] = [rig(), rig()];
    first.serial.type('xyz');
    first.write(IER, IER.rxTrigger.mask);
    first.print('hello');
    first.bench.delay(CHARACTER * 1.5);
    second.bench.restore(first.bench.save());
    for (const { bench } of [first, second]) bench.runUntil(NEVER);
    expect([second.host.text, second.host.times]).toEqual(['ello', first.host.times.slice(1)]);
    expect(second.bench.save()).toEqual(first.bench.save());
  });
});

describe('loopback', () => {
  it('passes the self-test and keeps it off the wire', () => {
    const { bench, host, driver } = rig();
    driver().selfTest();
    expect([host.text, bench.diagnostics.codes]).toEqual(['', []]);
  });

  it('moves any length by interrupts, with the timeout collecting the tail', () => {
    const property = fc.property(
      fc.uint8Array({ maxLength: 200, size: 'max' }),
      fc.integer({ min: 1, max: 60 }),
      (data, threshold) => {
        const { bench, driver } = rig();
        const uart = driver();
        const received: number[] = [];
        let sent = 0;
        uart.setMode('localLoopback');
        uart.onReceive((bytes) => received.push(...bytes), { threshold });
        uart.send(data, () => sent++);
        bench.delay('30ms');
        expect([received, sent, bench.diagnostics.codes]).toEqual([[...data], 1, []]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('times out only once the line is idle', () => {
    const { bench, read, write, print } = rig();
    write(MR, 0x220);
    write(RXTOUT, 1);
    print('abc');
    bench.waitUntil(() => ISR.rxTimeout.of(read(ISR)) === 1);
    expect((bench.now / CHARACTER).toFixed(1)).toBe('3.4');
  });

  it('overruns at 65 unread bytes', () => {
    const { bench, read, write, print } = rig();
    write(MR, 0x220);
    print('x'.repeat(65));
    bench.runUntil(NEVER);
    expect([ISR.rxOverrun.of(read(ISR)), bench.diagnostics.codes]).toEqual([1, ['uart-rx-overrun']]);
  });
});

describe("the host's input", () => {
  it('stays queued while the firmware only prints and drains', () => {
    const { bench, serial, read, print } = rig();
    serial.type('typed');
    print('a long line, more than the FIFO holds. '.repeat(4));
    bench.waitUntil(() => read(SR) === 0xa);
    bench.runUntil(NEVER);
    expect([serial.pending, serial.awaitsInput]).toEqual([5, false]);
  });

  it('is awaited while the firmware polls, arrives when typed, and is no longer awaited once read', () => {
    const { bench, serial, read } = rig();
    read(SR);
    read(SR);
    expect(serial.awaitsInput).toBe(true);
    serial.type('k');
    bench.runUntil(NEVER);
    expect([read(FIFO), serial.awaitsInput]).toEqual([0x6b, false]);
  });

  it('reaches firmware that checks for it between lines of endless output', () => {
    const { bench, serial, read, print } = rig();
    const at = (address: number) =>
      Object.assign(bench.scheduler, { firmware: { address, returnAddress: 0 } });
    print('.'.repeat(65));
    serial.type('q');
    for (let turn = 0; turn < 3; turn++) {
      at(0x100);
      read(SR);
      at(0x200);
      print('...');
    }
    expect(read(FIFO)).toBe(0x71);
  });

  it.each(['a FIFO reset', 'a self-test', 'a power cycle'])(
    'survives %s that finds it unread in the FIFO',
    (event) => {
      const { bench, serial, write, driver } = rig();
      serial.type('hello');
      write(IER, IER.rxTrigger.mask);
      bench.delay(CHARACTER * 2.5);
      if (event === 'a power cycle') bench.powerCycle();
      const uart = driver();
      if (event === 'a self-test') uart.selfTest();
      expect(text(uart.read(5))).toBe('hello');
    },
  );

  it('never overruns, however slowly it is read', () => {
    const { bench, serial, read, write } = rig();
    const typed = '0123456789'.repeat(30);
    serial.type(typed);
    write(RXWM, 0);
    write(IER, IER.rxTrigger.mask);
    let received = '';
    while (received.length < typed.length) {
      bench.delay('50ms');
      while (!SR.rxEmpty.of(read(SR))) received += String.fromCharCode(read(FIFO));
    }
    expect([received, bench.diagnostics.codes]).toEqual([typed, []]);
  });

  it.each([
    [0, ['uart-input-below-trigger']],
    [8, []],
  ])('that stays below the trigger level with a timeout of %i draws %j', (timeout, codes) => {
    const { bench, serial, write } = rig();
    write(RXWM, 8);
    write(RXTOUT, timeout);
    write(IER, IER.rxTrigger.mask | IER.rxTimeout.mask);
    serial.type('short');
    bench.delay('10ms');
    bench.review();
    expect(bench.diagnostics.codes).toEqual(codes);
  });

  it('waits for a slow handler, so that each byte has its own interrupt', () => {
    const { bench, ports, serial, read, write } = rig();
    let received = '';
    bench.onInterrupt(ports.irq, () => {
      received += String.fromCharCode(read(FIFO));
      bench.delay('1ms');
      write(ISR, ISR.rxTrigger.mask);
    });
    write(RXWM, 1);
    write(IER, IER.rxTrigger.mask);
    serial.type('slow');
    bench.delay('10ms');
    expect([received, serial.awaitsInput]).toEqual(['slow', true]);
  });

  it.each([
    ['echo', 0],
    ['remoteLoopback', 1],
  ])('comes back in %s mode', (mode, rxEmpty) => {
    const { bench, serial, host, read, driver } = rig();
    driver().setMode(mode);
    serial.type('ping');
    bench.runUntil(NEVER);
    expect([host.text, SR.rxEmpty.of(read(SR))]).toEqual(['ping', rxEmpty]);
  });
});
