import type { Core } from '../core/core.js';
import { Slot } from '../core/layout.js';
import type { Block } from '../execute/block.js';
import { loadSlowly, storeSlowly, transferDoubleSlowly } from '../execute/rare-ops.js';
import { Op } from '../ir/ops.js';
import { settleFlags } from './deferred-flags.js';
import { Forecasts } from './forecasts.js';
import type { Exit, Region } from './region.js';
import { Assembler, encodeModule, Signature, Wasm } from './wasm.js';

/** What translated code can call, by function number. */
export enum Service {
  /** Takes an Op, the address, and the value to store or the slot of a double. */
  Memory = 0,
  /** Takes the region's id << 16 plus the helper's number, and the helper's two operands. */
  Helper = 1,
  /** Takes a FloatOp << 16 plus the result's slot, and the slots of the operands. */
  Float = 2,
}

export const SERVICES: readonly string[] = ['memory access', 'helper', 'float'];
export const MOST_REGIONS: number = 512;

/** The directory of entries is direct-mapped by address. Each has the address, the context, the region and the label. */
const DIRECTORY_ENTRIES = 0x10000;
const ENTRY_WORDS = 4;
/** Added to the context, so that a zeroed entry matches nothing. */
const PRESENT = 0x10000;

function entrySlot(address: number): number {
  return Slot.Directory + ((address >>> 1) & (DIRECTORY_ENTRIES - 1)) * ENTRY_WORDS;
}

/** Calls region after region, for as long as the directory knows where they lead. */
function assembleChain(core: Core): Assembler {
  const code = new Assembler(3);
  const [region, label, entry] = [0, 1, 2];
  const [result, address] = [code.local(), code.local()];
  const directory = core.base + Slot.Directory * 4;
  const done = code.open(Wasm.Block);
  const again = code.open(Wasm.Loop);
  code.get(label).get(region).indexed(Wasm.CallIndirect, Signature.Region).bytes.push(0);
  code.tee(result).branch(done, Wasm.BrIf);
  code
    .loadFrom(core.base + Slot.Pc * 4)
    .tee(address)
    .with(Wasm.And, (DIRECTORY_ENTRIES - 1) << 1)
    .with(Wasm.Shl, 3);
  code.tee(entry).access(Wasm.Load, directory).get(address).op(Wasm.Ne).branch(done, Wasm.BrIf);
  code.loadFrom(core.base + Slot.Context * 4).with(Wasm.Or, PRESENT);
  code
    .get(entry)
    .access(Wasm.Load, directory + 4)
    .op(Wasm.Ne)
    .branch(done, Wasm.BrIf);
  code
    .get(entry)
    .access(Wasm.Load, directory + 8)
    .set(region);
  code
    .get(entry)
    .access(Wasm.Load, directory + 12)
    .set(label);
  return code.branch(again).close().close().get(result);
}

/** Regions import these rather than JavaScript functions, for which each module would compile adapters. */
function assembleRelay(service: Service, forecasts: Forecasts): Assembler {
  const code = new Assembler(3);
  if (service === Service.Memory) forecasts.assemble(code);
  return code.get(0).get(1).get(2).indexed(Wasm.Call, service);
}

type Words = (a: number, b: number, c: number) => unknown;

/** What a core's translated code runs in: the table of regions, the directory of entries, and the services. */
export class Runtime {
  private readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: MOST_REGIONS });
  private readonly forecasts: Forecasts;
  private readonly imports: WebAssembly.Imports;
  private readonly chain: (region: number, label: number, unused: number) => Exit;

  constructor(
    private readonly core: Core,
    regions: readonly Region[],
  ) {
    const forecasts = new Forecasts(core);
    this.forecasts = forecasts;
    const services: readonly Words[] = [
      (op, address, value) => {
        forecasts.account();
        let result = 0;
        if (op < Op.Load64) result = loadSlowly(core, op, address);
        else if (op === Op.Load64 || op === Op.Store64) transferDoubleSlowly(core, op, address, value);
        else storeSlowly(core, op, address, value);
        forecasts.learn(op, address);
        return result;
      },
      (helper, a, b) => regions[helper >>> 16].helpers[helper & 0xffff](core, a, b),
      (op, a, b) => core.fpu.execute(op >>> 16, op & 0xffff, a, b),
    ];
    const { memory } = core.host.pool;
    const bytes = encodeModule({
      services: SERVICES,
      importsTable: true,
      functions: {
        chain: [Signature.Service, assembleChain(core)],
        ...Object.fromEntries(
          SERVICES.map((name, service) => [name, [Signature.Service, assembleRelay(service, forecasts)]]),
        ),
      },
    });
    const host = {
      memory,
      table: this.table,
      ...Object.fromEntries(SERVICES.map((name, index) => [name, services[index]])),
    };
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host });
    this.chain = exports.chain as Runtime['chain'];
    this.imports = { host: { memory, ...exports } };
  }

  install(region: Region, code: Assembler, usesServices: boolean): void {
    const bytes = encodeModule({
      services: usesServices ? SERVICES : [],
      functions: { run: [Signature.Region, code] },
    });
    this.table.set(
      region.id,
      new WebAssembly.Instance(new WebAssembly.Module(bytes), this.imports).exports.run,
    );
  }

  remove(region: Region): void {
    this.table.set(region.id, null);
  }

  /** Takes a block out of the directory, whose entry is about to change. */
  unlist({ address }: Block): void {
    this.core.words[entrySlot(address) + 1] = 0;
  }

  /** Runs translated code from an entry, and lists that entry for other code to find. */
  run({ address, context, entry }: Block, region: Region): Exit {
    const { words } = this.core;
    const slot = entrySlot(address);
    words[slot] = address;
    words[slot + 1] = context | PRESENT;
    words[slot + 2] = region.id;
    words[slot + 3] = entry;
    const exit = this.chain(region.id, entry, 0);
    this.forecasts.account();
    this.forecasts.forget();
    settleFlags(words);
    return exit;
  }
}
