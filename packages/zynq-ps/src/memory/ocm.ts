import { BusError, defineBlock, defineRegisters, hex, type Model, param, port } from '@zynqsim/core-bus';
import { LOW_MEGABYTE, lowDdr } from './ddr.js';
import { BANK_SIZE, type Route, RoutedMemory } from './routed-memory.js';

const OCM_SIZE = 4 * BANK_SIZE;
const HIGH_BASE = 2 ** 32 - OCM_SIZE;
/** Banks that are mapped high also show at the top of the low megabyte (UG585 chapter 29). */
const ALIAS_BASE = LOW_MEGABYTE - OCM_SIZE;

/** UG585, appendix B, "On-Chip Memory (ocm)". */
export const ocmRegisters = defineRegisters('ocm', {
  OCM_PARITY_CTRL: { offset: 0x0, about: 'Parity checking; the model has no parity errors' },
  OCM_PARITY_ERRADDRESS: { offset: 0x4, about: 'The address of the first parity error' },
  OCM_IRQ_STS: { offset: 0x8, access: 'w1c', about: 'Parity and lock errors' },
  OCM_CONTROL: { offset: 0xc, about: 'Arbitration; stored only' },
});

class OcmWindow extends RoutedMemory {
  constructor(
    private readonly base: number,
    protected readonly route: (offset: number) => Route | undefined,
  ) {
    super();
  }

  protected miss(offset: number): never {
    const address = this.base + offset;
    const hint =
      address < OCM_SIZE || address >= HIGH_BASE
        ? 'OCM_CFG maps that OCM bank at the other end of memory'
        : 'DDR starts at 0x00100000';
    throw new BusError('slave', `no memory is at ${hex(address)}: ${hint}`);
  }
}

export const ocmBlock = defineBlock({
  type: 'ps7_ocm',
  summary: 'The 256 KiB of on-chip memory, and the switch that shares the low megabyte between it and DDR.',
  config: param.group({}),
  ports: () => ({
    low: port.target(LOW_MEGABYTE),
    high: port.target(OCM_SIZE),
    registers: port.target(0x1000),
    /** One bit for each bank that is mapped high. */
    mappedHigh: port.input(4),
    /** The SCU sends the low megabyte to DDR. */
    filtered: port.input(),
    ddr: port.uses(lowDdr),
  }),
  registers: [ocmRegisters],
  create(context): Model {
    const { ports } = context;
    const ram = context.ram('contents', OCM_SIZE);
    const bankAt = (offset: number, high: number): Route | undefined =>
      offset >= 0 && offset < OCM_SIZE && ((ports.mappedHigh.value >>> (offset / BANK_SIZE)) & 1) === high
        ? { memory: ram, offset }
        : undefined;
    ports.high.serve(new OcmWindow(HIGH_BASE, (offset) => bankAt(offset, 1)));
    ports.low.serve(
      new OcmWindow(0, (offset) => {
        if (ports.filtered.high) return ports.ddr.service && { memory: ports.ddr.service, offset };
        return bankAt(offset, 0) ?? bankAt(offset - ALIAS_BASE, 1);
      }),
    );
    ports.registers.serve(context.registers(ocmRegisters));
    for (const input of [ports.mappedHigh, ports.filtered]) input.onChange(() => ports.low.remap());
    return {
      reset(kind): void {
        // A system reset wipes the internal RAMs (UG585 chapter 26).
        if (kind === 'system') ram.clear();
      },
    };
  },
});
