import { Bench, NEVER } from '@zynqsim/core-bus';
import { expect, it } from 'vitest';
import { UartLiteDriver } from './driver/index.js';
import { uartLiteBlock } from './index.js';

const BASE = 0x42c0_0000;
const [RX, TX, STAT, CTRL] = [0, 4, 8, 12].map((offset) => BASE + offset);
const MS = 1e6;

/** At 10,000 baud a character of ten bits takes a millisecond. */
function rig(config = {}) {
  const bench = new Bench();
  const { serial, interrupt } = bench.place(BASE, 'uart', uartLiteBlock, {
    C_BAUDRATE: 10_000,
    ...config,
  }).ports;
  const sent: number[] = [];
  serial.output.listen((byte) => sent.push(byte));
  const driver = new UartLiteDriver(bench, BASE);
  bench.onInterrupt(interrupt, () => driver.handleInterrupt());
  return { bench, serial, interrupt, driver, sent, decode: (bytes) => String.fromCharCode(...bytes) };
}

it('sends at its baud rate and in its format', () => {
  const { bench, driver, sent } = rig({ C_DATA_BITS: 5, C_USE_PARITY: 1 });
  driver.write(new Uint8Array(20).fill(0xff));
  driver.flush();
  expect([sent, Math.floor(bench.now / MS)]).toEqual([new Array(20).fill(0x1f), 16]);
});

it('pulses once when the last byte has gone, and only if enabled', () => {
  const { bench, interrupt, driver } = rig();
  const pulses: number[] = [];
  interrupt.onChange((high) => high && pulses.push(Math.floor(bench.now / MS)));
  driver.write('a');
  driver.flush();
  bench.write(CTRL, 0x10);
  driver.write('bcd');
  bench.delay('10ms');
  expect([pulses, interrupt.high]).toEqual([[4], false]);
});

it('moves more than its FIFOs hold through a loopback, by interrupts', () => {
  const { bench, driver, sent, decode } = rig({ loopback: true });
  const message = 'the quick brown fox jumps over the lazy dog';
  let [received, done] = ['', 0];
  driver.onReceive((bytes) => {
    received += decode(bytes);
  });
  driver.send(message, () => done++);
  bench.delay('100ms');
  expect([received, done, sent, bench.diagnostics.codes]).toEqual([message, 1, [], []]);
});

it('flags an overrun until the status is read', () => {
  const { bench, driver } = rig({ loopback: true });
  for (const part of ['x'.repeat(16), 'y']) {
    driver.write(part);
    bench.delay('20ms');
  }
  expect([bench.read(STAT), bench.read(STAT)]).toEqual([0x27, 0x07]);
  expect(bench.diagnostics.codes).toEqual(['uartlite-rx-overrun']);
});

it('answers an empty read and a full write with a bus error', () => {
  const { bench } = rig();
  expect(() => bench.read(RX)).toThrow(/empty receive FIFO/);
  for (let count = 0; count < 16; count++) bench.write(TX, count);
  expect(() => bench.write(TX, 0)).toThrow(/full transmit FIFO/);
  expect(bench.diagnostics.codes).toEqual(['uartlite-fifo-error', 'uartlite-fifo-error']);
});

it('leaves typed input queued while the firmware prints, and awaits it once the firmware polls', () => {
  const { bench, serial, driver } = rig();
  serial.type('k');
  driver.write('more than sixteen bytes of output');
  bench.runUntil(NEVER);
  expect([serial.pending, serial.awaitsInput]).toEqual([1, false]);
  expect([...driver.read(1)]).toEqual([0x6b]);
  expect(() => driver.read(1)).toThrow(/nothing can happen/);
  expect(serial.awaitsInput).toBe(true);
});

it('gives back typed input that a FIFO reset or a system reset finds unread', () => {
  const { bench, serial, driver, decode } = rig();
  const receiveOne = () => bench.waitUntil(() => (bench.read(STAT) & bench.read(STAT) & 1) === 1);
  serial.type('abc');
  receiveOne();
  driver.selfTest();
  receiveOne();
  bench.reset('system', 'test');
  expect(decode(driver.read(3))).toBe('abc');
});

it('holds a typed byte back while the driver has the interrupt off', () => {
  const { bench, serial, driver, decode } = rig();
  let received = '';
  driver.onReceive((bytes) => {
    received += decode(bytes);
  });
  serial.type('hi');
  bench.write(CTRL, 0);
  bench.delay('5ms');
  bench.write(CTRL, 0x10);
  bench.delay('5ms');
  expect(received).toBe('hi');
});

it('resumes from a snapshot taken mid-character', () => {
  const [first, second] = [rig(), rig()];
  first.driver.write('abc');
  first.bench.delay('1.5ms');
  second.bench.restore(first.bench.save());
  for (const { bench } of [first, second]) bench.runUntil(NEVER);
  expect([second.decode(second.sent), second.bench.now]).toEqual(['bc', first.bench.now]);
});
