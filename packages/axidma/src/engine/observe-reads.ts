import type { BusTarget, RegisterBank } from '@zynqsim/core-bus';

/** The bank as the bus sees it, with a call on each real read. A peek by a debugger or by the CPU's look-ahead makes none. */
export function observeReads(bank: RegisterBank, onRead: (offset: number) => void): BusTarget {
  return {
    read(offset, size): number {
      onRead(offset & ~3);
      return bank.read(offset, size);
    },
    write: (offset, value, size) => bank.write(offset, value, size),
    peek: (offset, size) => bank.peek(offset, size),
    readKind: (offset) => bank.readKind(offset),
    steadyUntil: (offset) => bank.steadyUntil(offset),
    forecast: (offset) => bank.forecast(offset),
    registerAt: (offset) => bank.registerAt(offset),
  };
}
