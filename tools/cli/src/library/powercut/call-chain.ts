import type { DebugCore, FirmwareSymbol, System } from '@zynqsim/core-bus';

/** Enough to pass a sector-sized buffer on the stack. */
const STACK_PAGES = 3;
const PAGE = 4096;
const DEEPEST = 8;
const SP = 13;
/** The target of a call through a register. */
const UNKNOWN = -1;

interface Call {
  readonly caller: FirmwareSymbol;
  readonly target: number;
  readonly jumps: readonly number[];
}

function armBranchTarget(address: number, instruction: number): number {
  return (address + 8 + ((instruction << 8) >> 6)) >>> 0;
}

function thumbCallTarget(address: number, first: number, second: number): number {
  const sign = (first >>> 10) & 1;
  const high = (sign << 2) | ((~((second >>> 13) ^ sign) & 1) << 1) | (~((second >>> 11) ^ sign) & 1);
  const offset = (((high << 22) | ((first & 0x3ff) << 12) | ((second & 0x7ff) << 1)) << 7) >> 7;
  return ((second & 0x1000 ? address + 4 : (address + 4) & ~3) + offset) >>> 0;
}

/** Names the functions that are active, without debug information: a stack word counts if it follows a call to the frame below. */
export class CallChains {
  /** By return address; null where no call precedes it. */
  private readonly calls = new Map<number, Call | null>();
  private readonly lowest: number;
  private readonly highest: number;

  constructor(private readonly system: System) {
    const functions = system.symbols.all.filter(({ kind }) => kind === 'function');
    this.lowest = functions.reduce((least, { address }) => Math.min(least, address), 2 ** 32);
    this.highest = functions.reduce((most, { address, size }) => Math.max(most, address + size), 0);
  }

  /** The innermost first. */
  now(): string[] {
    const { scheduler, symbols, processor, requester } = this.system;
    const core = processor?.cores[requester.core];
    let frame = symbols.at(scheduler.firmware.address);
    if (!core || !frame) return [];
    let calls = [scheduler.firmware.returnAddress >>> 0, ...this.codeAddressesOnStack(core)].flatMap(
      (word) => this.callBefore(core, word) ?? [],
    );
    const chain = [frame.name];
    while (chain.length < DEEPEST) {
      const callee: FirmwareSymbol = frame;
      const direct = calls.findIndex(
        ({ target, jumps }) => target === callee.address || jumps.includes(callee.address),
      );
      const found = direct >= 0 ? direct : calls.findIndex(({ target }) => target === UNKNOWN);
      if (found < 0) break;
      const { caller, target } = calls[found];
      const through = target === UNKNOWN || target === callee.address ? undefined : symbols.at(target);
      chain.push(...(through ? [through.name] : []), caller.name);
      frame = caller;
      calls = calls.slice(found + 1);
    }
    return chain;
  }

  private codeAddressesOnStack(core: DebugCore): number[] {
    const found: number[] = [];
    const top = core.getRegister(SP) >>> 0;
    for (let page = 0, address = top - (top % 4); page < STACK_PAGES && address < 2 ** 32; page++) {
      const length = PAGE - (address % PAGE);
      const physical = core.translate(address);
      const region = physical === undefined ? undefined : this.system.bus.resolve(physical);
      const start = region?.port.target.direct?.((physical as number) - region.base + region.offset) ?? -1;
      if (start < 0) break;
      for (let offset = 0; offset < length; offset += 4) {
        const word = this.system.pool.view.getUint32(start + offset, true);
        if (word > this.lowest && word <= this.highest + 1) found.push(word);
      }
      address += length;
    }
    return found;
  }

  private peek(core: DebugCore, address: number, size: 2 | 4): number {
    const physical = core.translate(address);
    return physical !== undefined && this.system.bus.resolve(physical)
      ? this.system.bus.peek(physical, size)
      : 0;
  }

  private callBefore(core: DebugCore, returnAddress: number): Call | null {
    let call = this.calls.get(returnAddress);
    if (call === undefined) {
      const caller = this.system.symbols.at(returnAddress - 2);
      const target = caller?.kind === 'function' ? this.targetBefore(core, returnAddress) : undefined;
      call = caller && target !== undefined ? { caller, target, jumps: this.jumpsOf(core, target) } : null;
      this.calls.set(returnAddress, call);
    }
    return call;
  }

  private targetBefore(core: DebugCore, returnAddress: number): number | undefined {
    if (returnAddress & 1) {
      const [first, second] = [5, 3].map((back) => this.peek(core, returnAddress - back, 2));
      if (first >>> 11 === 0x1e && second >>> 14 === 3)
        return thumbCallTarget(returnAddress - 5, first, second);
      return (second & 0xff87) === 0x4780 ? UNKNOWN : undefined;
    }
    if (returnAddress & 2) return undefined;
    const instruction = this.peek(core, returnAddress - 4, 4);
    const target = armBranchTarget(returnAddress - 4, instruction);
    if (instruction >>> 25 === 0x7d) return target + ((instruction >>> 23) & 2);
    if (((instruction >>> 24) & 0xf) === 0xb) return target;
    return (instruction & 0x0fff_fff0) === 0x012f_ff30 ? UNKNOWN : undefined;
  }

  /** Where the ARM function at `from` branches to. After a tail call it has no frame left. */
  private jumpsOf(core: DebugCore, from: number): number[] {
    const size = from === UNKNOWN || from % 4 !== 0 ? 0 : (this.system.symbols.at(from)?.size ?? 0);
    const jumps: number[] = [];
    for (let address = from; address < from + Math.min(size, PAGE); address += 4) {
      const instruction = this.peek(core, address, 4);
      if (((instruction >>> 24) & 0xf) === 0xa) jumps.push(armBranchTarget(address, instruction));
    }
    return jumps;
  }
}
