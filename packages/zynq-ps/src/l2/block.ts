import { defineBlock, type Model, param, port } from '@zynqsim/core-bus';
import { l2Registers as registers } from './registers.js';

const MAINTENANCE = [
  { operation: 'invalidate', line: registers.inv_pa, index: undefined, ways: registers.inv_way },
  { operation: 'clean', line: registers.clean_pa, index: registers.clean_index, ways: registers.clean_way },
  {
    operation: 'clean-invalidate',
    line: registers.clean_inv_pa,
    index: registers.clean_inv_index,
    ways: registers.clean_inv_way,
  },
] as const;

export const l2Block = defineBlock({
  type: 'ps7_l2',
  summary:
    'The registers of the L2 cache controller. It holds no data; the cache check follows its maintenance.',
  config: param.group({}),
  ports: () => ({ registers: port.target(0x1000) }),
  registers: [registers],
  create(context): Model {
    const { requester } = context;
    const { cache } = context.probes;
    const bank = context.registers(registers);
    bank.onWrite(registers.control, (written, previous) => {
      const { l2_enable } = registers.control;
      if (l2_enable.of(written ^ previous))
        cache.emit({
          level: 2,
          core: requester.core,
          operation: l2_enable.of(written) ? 'enable' : 'disable',
        });
    });
    for (const { operation, line, index, ways } of MAINTENANCE) {
      bank.onWrite(line, (written) => {
        if (cache.active)
          cache.emit({
            level: 2,
            core: requester.core,
            operation,
            scope: 'line',
            address: (written & line.address.mask) >>> 0,
          });
      });
      bank.onWrite(ways, (written) =>
        cache.emit({ level: 2, core: requester.core, operation, scope: 'ways', ways: ways.ways.of(written) }),
      );
      if (!index) continue;
      bank.onWrite(index, (written) =>
        cache.emit({
          level: 2,
          core: requester.core,
          operation,
          scope: 'set-way',
          set: index.index.of(written),
          way: index.way.of(written),
        }),
      );
    }
    context.ports.registers.serve(bank);
    return {};
  },
});
