/** The spellings of a block's name. */
export interface BlockNames {
  /** `my-block`: its folder and package. */
  readonly folder: string;
  /** `my_block`: its type in a board, as Vivado would spell it. */
  readonly type: string;
  readonly camel: string;
  readonly pascal: string;
}

export interface Dialect {
  /** Where core-bus is imported from. */
  readonly core: string;
  readonly typed: boolean;
}

/** The text of a small working block, a countdown timer, for its author to turn into theirs. */
export class BlockSources {
  constructor(
    private readonly names: BlockNames,
    private readonly dialect: Dialect,
  ) {}

  registers(): string {
    const { camel, type } = this.names;
    return `import { defineRegisters } from '${this.dialect.core}';

/** Copy the manual's table here. Access rules, reset values, traces and saved state all follow from it. */
export const ${camel}Registers = defineRegisters('${type}', {
  Control: {
    offset: 0x00,
    fields: {
      start: { bit: 0, access: 'self-clearing', about: 'Starts counting.' },
      interruptEnable: { bit: 1, about: 'Lets done drive the interrupt.' },
    },
  },
  Status: {
    offset: 0x04,
    fields: {
      busy: { bit: 0, access: 'ro', about: 'Counting.' },
      done: { bit: 1, access: 'w1c', about: 'The count has run out.' },
    },
  },
  Cycles: { offset: 0x08, about: 'How many clock cycles to count.' },
});
`;
  }

  block(): string {
    const { camel, folder, type } = this.names;
    return `import { defineBlock, defineDiagnostics, param, port } from '${this.dialect.core}';
import { ${camel}Registers as R } from './registers.js';

const diagnostics = defineDiagnostics({
  '${folder}-started-while-busy': {
    class: 'firmware',
    summary: 'The firmware started a count during another. The hardware ignores it.',
    cure: 'Wait for Status.done first.',
  },
});

export const ${camel} = defineBlock({
  type: '${type}',
  summary: 'Counts clock cycles, then interrupts.',
  config: param.group({
    prescaler: param.integer({ min: 1, default: 1, about: 'Clock cycles to each count.' }),
  }),
  ports: () => ({ S_AXI: port.target(0x1_0000), clock: port.clockInput(100e6), irq: port.output() }),
  registers: [R],
  diagnostics: [diagnostics],
  create(context)${this.annotation('object')} {
    // Whatever comes from the context is reset and saved for you; keep no changing state elsewhere.
    const { config, ports } = context;
    const bank = context.registers(R);
    const finish = context.alarm('finish', () => {
      bank.set(R.Status.busy, false);
      bank.set(R.Status.done, true);
      updateInterrupt();
    });

    function updateInterrupt()${this.annotation('void')} {
      ports.irq.set(bank.isSet(R.Status.done) && bank.isSet(R.Control.interruptEnable));
    }

    function start()${this.annotation('void')} {
      if (finish.armed) {
        context.report(diagnostics['${folder}-started-while-busy'], 'Control.start was set while busy.');
        return;
      }
      bank.set(R.Status.busy, true);
      finish.after(ports.clock.clock.duration(bank.value(R.Cycles) * config.prescaler));
    }

    bank.onWrite(R.Status, updateInterrupt);
    bank.onWrite(R.Control, (written) => {
      if (R.Control.start.of(written)) start();
      updateInterrupt();
    });
    ports.S_AXI.serve(bank);
    return {};
  },
});
`;
  }

  driver(registersPath: string): string {
    const { camel, pascal, type } = this.names;
    const { core, typed } = this.dialect;
    return `import { ${typed ? 'type DriverHost, ' : ''}RegisterClient } from '${core}';
import { ${camel}Registers as R } from '${registersPath}';

export class ${pascal}Driver {
  #io${this.annotation(`RegisterClient<'${type}'>`)};

  constructor(host${this.annotation('DriverHost')}, base${this.annotation('number')}) {
    this.#io = new RegisterClient(host, base);
  }

  start(cycles${this.annotation('number')})${this.annotation('void')} {
    this.#io.write(R.Cycles, cycles);
    this.#io.write(R.Control, { start: true, interruptEnable: true });
  }

  wait()${this.annotation('void')} {
    this.#io.waitFor(R.Status.done);
  }

  acknowledge()${this.annotation('void')} {
    this.#io.write(R.Status, { done: true });
  }
}
`;
  }

  /** Tests that read the same under vitest and node:test. `more` goes inside the suite. */
  tests(imports: string, driverPath: string, more: string = ''): string {
    const { camel, folder, pascal } = this.names;
    return `import assert from 'node:assert/strict';
${imports}
import { Bench } from '${this.dialect.core}';
import { ${camel} } from './block.js';
import { ${pascal}Driver } from '${driverPath}';

function setUp() {
  const bench = new Bench();
  const { ports } = bench.place(0x43c0_0000, 'unit', ${camel});
  return { bench, irq: ports.irq, driver: new ${pascal}Driver(bench, 0x43c0_0000) };
}

describe('${folder}', () => {
  it('interrupts when the count runs out, until it is acknowledged', () => {
    const { bench, irq, driver } = setUp();
    driver.start(100_000);
    bench.delay('999us');
    assert.equal(irq.high, false);
    driver.wait();
    assert.equal(irq.high, true);
    driver.acknowledge();
    assert.equal(irq.high, false);
    assert.deepEqual(bench.diagnostics.codes, []);
  });

  it('says so when it is started twice', () => {
    const { bench, driver } = setUp();
    driver.start(1000);
    driver.start(1000);
    assert.deepEqual(bench.diagnostics.codes, ['${folder}-started-while-busy']);
  });
${more}});
`;
  }

  private annotation(type: string): string {
    return this.dialect.typed ? `: ${type}` : '';
  }
}
