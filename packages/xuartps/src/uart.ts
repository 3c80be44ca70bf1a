import { defineBlock, type Model, param } from '@zynqsim/core-bus';
import { baudDivisors } from './baud.js';
import { uartDiagnostics } from './diagnostics.js';
import { HostInput } from './host-input.js';
import { Line, type UartContext, uartPorts } from './line.js';
import { Receiver } from './receiver.js';
import { uartRegisters } from './registers.js';
import { Transmitter } from './transmitter.js';

const { CR, MR, IER, IDR, IMR, ISR, BAUDGEN, BAUDDIV, RXTOUT, MODEMCR, MODEMSR, SR, FIFO } = uartRegisters;
const { normal, localLoopback } = MR.channel.values;

function createUart(context: UartContext): Model {
  const { ports, config } = context;
  const line = new Line(context);
  const { bank } = line;
  const receiver = new Receiver(line);
  const host = new HostInput(line, receiver);
  const transmitter: Transmitter = new Transmitter(line, {
    began: () => {
      if (line.channel === localLoopback) receiver.suspendTimeout();
    },
    sent: (byte) => {
      if (line.channel === normal) ports.serial.transmit(byte);
      else if (line.channel === localLoopback) receiver.receive(byte, false);
    },
  });

  const looping = (): boolean => line.channel === localLoopback && transmitter.sending;
  const status = (): number =>
    transmitter.status | receiver.status | (host.sending || looping() ? SR.rxActive.mask : 0);
  const resume = (): void => {
    transmitter.resume();
    host.offer();
  };
  const setMask = (mask: number): void => {
    bank.store(IMR, mask & IER.info.masks['self-clearing']);
    line.updateInterrupt();
    host.offer();
  };

  bank
    .onWrite(CR, (command) => {
      if (command & CR.txReset.mask) transmitter.discard('Resetting the transmit path');
      if (command & CR.rxReset.mask) {
        host.takeBack();
        receiver.clear();
      }
      if (command & CR.restartTimeout.mask) receiver.restartTimeout();
      resume();
    })
    .onWrite(MR, () => {
      if (line.channel === localLoopback) host.takeBack();
      resume();
    })
    .onWrite(IER, (bits) => setMask(bank.value(IMR) | bits))
    .onWrite(IDR, (bits) => setMask(bank.value(IMR) & ~bits))
    .onWrite(ISR, () => {
      line.updateInterrupt();
      host.offer();
    })
    .onWrite(BAUDGEN, resume)
    .onWrite(RXTOUT, (units) => {
      if (RXTOUT.timeout.of(units) === 0) receiver.suspendTimeout();
    })
    .onWrite(MODEMCR, () => bank.set(MODEMSR.automaticFlow, bank.isSet(MODEMCR.automaticFlow)))
    .mayRepeat([IER, IDR], () => `${status()}`)
    .compute(SR, status)
    .onWrite(FIFO, (byte) => {
      host.dataAccessed();
      transmitter.write(byte & 0xff);
    })
    .consume(
      FIFO,
      () => {
        const byte = receiver.read();
        host.dataAccessed();
        host.offer();
        return byte;
      },
      () => receiver.next,
    );

  for (const register of [SR, ISR]) {
    // With the interrupt raised, a read of ISR is the handler's.
    const isPoll = (): boolean => register === SR || !ports.irq.high;
    bank
      .onRead(register, () => {
        if (isPoll()) host.statusRead(transmitter.idle);
      })
      .consumeWhile(register, () => isPoll() && !host.isSettled(transmitter.idle));
  }
  ports.registers.serve(bank);

  return {
    beforeReset: (kind) => {
      if (kind !== 'power-on') transmitter.discard(`A ${kind} reset`);
      host.takeBack();
    },
    preconfigure: () => {
      const { divisor, samples } = baudDivisors(ports.clock.clock.hz, config.baud);
      bank.store(BAUDGEN, divisor);
      bank.store(BAUDDIV, samples);
      bank.store(MR, MR.parity.encode(MR.parity.values.none));
      bank.store(CR, CR.rxEnable.mask | CR.txEnable.mask);
    },
    review: () => {
      transmitter.review();
      receiver.review();
    },
  };
}

export const uartBlock = defineBlock({
  type: 'ps7_uart',
  summary: 'PS UART, with 64-byte FIFOs and characters that take their time',
  config: param.group({
    baud: param.integer({ min: 50, max: 12_500_000, default: 115_200, about: 'The rate that ps7_init sets' }),
  }),
  ports: () => uartPorts,
  registers: [uartRegisters],
  diagnostics: [uartDiagnostics],
  create: createUart,
});
