import { InputError, type Time } from '@zynqsim/core-bus';
import type { FlashOperation } from '@zynqsim/flash-models';
import type { BootFlash } from '../machine/boot-flash.js';
import type { ZynqMachine } from '../machine/zynq-machine.js';
import { CallChains } from './call-chain.js';
import type { UpdateOperation } from './result.js';
import type { Change } from './setup.js';

/** Rewriting 256 MiB page by page takes a little over a million. */
const MOST_OPERATIONS = 2_000_000;

function asFirmwareSees(
  { kind, area, address, length, start, end }: FlashOperation,
  chip: number,
  flash: BootFlash,
): Omit<UpdateOperation, 'calls'> {
  if (area !== 'array') return { kind, area, address, length, start, end };
  if (flash.wiring === 'parallel')
    return { kind, area, address: 2 * address, length: 2 * length, start, end };
  return { kind, area, address: chip * flash.chips[0].size + address, length, start, end };
}

/** Notes every change that firmware makes to a machine's boot flash. */
export class ChangeLog {
  changes: Change[] = [];
  /** Empty unless the log was cleared to be `described`, which costs a look at the stack for each. */
  operations: UpdateOperation[] = [];
  /** When the operation that ends last does so. */
  busyUntil: Time = 0;
  private described: boolean = false;
  private boot: UpdateOperation['boot'] = undefined;
  /** Of the program that runs now. */
  private chains: CallChains | undefined = undefined;
  private readonly flash: BootFlash;

  constructor(private readonly machine: ZynqMachine) {
    this.flash = machine.flash;
    for (const [index, chip] of this.flash.chips.entries())
      chip.operations.listen((operation) => this.note(index, operation));
    machine.system.probes.reset.listen(() => {
      this.chains = undefined;
    });
  }

  clear(described: boolean): void {
    this.changes = [];
    this.operations = [];
    this.busyUntil = 0;
    this.described = described;
    this.boot = undefined;
    this.chains = undefined;
  }

  bootBegins(number: number): void {
    this.boot = { number, start: this.machine.now };
  }

  private note(chip: number, operation: FlashOperation): void {
    const { changes, operations, boot } = this;
    const previous = changes.at(-1);
    this.busyUntil = Math.max(this.busyUntil, operation.end);
    if (
      previous?.length === 1 &&
      previous[0].chip !== chip &&
      previous[0].operation.start === operation.start
    ) {
      changes[changes.length - 1] = [...previous, { chip, operation }];
      return;
    }
    if (changes.length === MOST_OPERATIONS)
      throw new InputError(
        `the firmware makes over ${MOST_OPERATIONS} flash operations, which is the limit.`,
      );
    changes.push([{ chip, operation }]);
    if (!this.described) return;
    this.chains ??= new CallChains(this.machine.system);
    const calls = this.chains.now();
    const earlier = operations.at(-1)?.calls;
    operations.push({
      ...asFirmwareSees(operation, chip, this.flash),
      calls: earlier?.join() === calls.join() ? earlier : calls,
      ...(boot && { boot }),
    });
  }
}
