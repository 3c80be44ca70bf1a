// Checked by the type checker: each marked line must fail to compile.
import { defineRegisters, type RegisterBank, type RegisterClient } from '../src/index.js';

const uart = defineRegisters('uart', {
  Control: { offset: 0, fields: { parity: { bits: [1, 0], values: { none: 0, even: 1 } } } },
  Status: { offset: 4, fields: { empty: { bit: 0 } } },
});
const timer = defineRegisters('timer', { Control: { offset: 0, fields: { enable: { bit: 0 } } } });

export function misuse(bank: RegisterBank<'uart'>, client: RegisterClient<'uart'>): void {
  client.modify(uart.Control, { parity: 'even' });
  bank.get(uart.Status.empty);
  // @ts-expect-error a field of another register
  client.modify(uart.Control, { empty: 1 });
  // @ts-expect-error a value that the field does not have
  client.write(uart.Control, { parity: 'odd' });
  // @ts-expect-error a field that the register does not have
  bank.get(uart.Control.empty);
  // @ts-expect-error a field of another block
  bank.get(timer.Control.enable);
  // @ts-expect-error a register of another block
  client.read(timer.Control);
}
