import { defineBlock, type Model, param } from '@zynqsim/core-bus';
import { Counter, type TtcContext, ttcPorts } from './counter.js';
import { COUNTERS, ttcRegisters } from './registers.js';

const { CLK_CNTRL, CNT_CNTRL, COUNT, INTERVAL, MATCH, ISR, IER } = ttcRegisters;

function createTtc(context: TtcContext): Model {
  const bank = context.registers(ttcRegisters);
  const counters = Array.from({ length: COUNTERS }, (_, index) => new Counter(context, bank, index));
  for (const register of [CLK_CNTRL, CNT_CNTRL, INTERVAL, MATCH, IER]) {
    bank.onWrite(register, (value, previous, index) => {
      const counter = counters[index % COUNTERS];
      if (register === CLK_CNTRL && value !== previous) counter.restartPrescaler();
      if (register === CNT_CNTRL && value & CNT_CNTRL.restart.mask) counter.restart();
      counter.update();
    });
  }
  bank
    .beforeWrite(({ index }) => counters[index % COUNTERS].catchUp())
    .counter(COUNT, (index) => counters[index].count)
    .wraps(COUNT, (index) => counters[index].wrapsAt)
    .compute(
      ISR,
      (index) => counters[index].status,
      () => Math.min(...counters.map((counter) => counter.nextEvent(-1))),
    )
    .onRead(ISR, (events, index) => {
      if (events !== 0) counters[index].clearStatus();
    })
    .consumeWhile(ISR, (index) => counters[index].status !== 0);
  context.ports.registers.serve(bank);
  return {};
}

export const ttcBlock = defineBlock({
  type: 'ps7_ttc',
  summary: 'Triple timer counter: three 16-bit counters with prescalers, matches and waveforms',
  config: param.group({}),
  ports: () => ttcPorts,
  registers: [ttcRegisters],
  create: createTtc,
});
