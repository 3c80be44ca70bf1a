import type { Core } from '../core/core.js';
import { Slot } from '../core/layout.js';
import type { Block } from '../execute/block.js';
import { loadSlowly, storeSlowly, transferDoubleSlowly } from '../execute/rare-ops.js';
import { Op } from '../ir/ops.js';
import { Assembler } from './assembler.js';
import { assembleSettling } from './deferred-flags.js';
import { ForecastCode } from './forecast-code.js';
import { Forecasts } from './forecasts.js';
import { encodeModule } from './module.js';
import { Wasm } from './opcodes.js';
import type { Exit, Region } from './region.js';

/** What translated code can call, by function number. */
export enum Service {
  /** Takes an Op, the address, and the value to store, the slot of a double, or the length of a bare poll. */
  Memory = 0,
  /** Takes the region's id << 16 plus the helper's number, and the helper's two operands. */
  Helper = 1,
  /** Takes a FloatOp << 16 plus the result's slot, and the slots of the operands. */
  Float = 2,
  /** Written in WebAssembly; see deferred-flags.ts. */
  SettleFlags = 3,
}

const RELAYED: readonly string[] = ['memory access', 'helper', 'float'];
const SERVICES: readonly string[] = [...RELAYED, 'settle flags'];
export const MOST_REGIONS: number = 512;

/** The directory of entries is direct-mapped by address. */
const DIRECTORY_ENTRIES = 0x10000;

/** By word. */
enum Entry {
  Address = 0,
  Context = 1,
  /** The region's id << 16, plus the label. */
  Target = 2,
  /** How many more times other regions may come here before the translator hears of it. */
  Patience = 3,
  Size = 4,
}

/** Added to the context, so that a zeroed entry matches nothing. */
const PRESENT = 0x10000;

function entrySlot(address: number): number {
  return Slot.Directory + ((address >>> 1) & (DIRECTORY_ENTRIES - 1)) * Entry.Size;
}

/** Calls region after region, for as long as the directory knows where they lead. */
function assembleChain(core: Core): Assembler {
  const code = new Assembler(1);
  const [target, entry, result, word] = [0, code.local(), code.local(), code.local()];
  const offsetOf = (field: Entry): number => core.base + (Slot.Directory + field) * 4;
  const load = (field: Entry): Assembler => code.get(entry).access(Wasm.Load, offsetOf(field));
  const done = code.open(Wasm.Block);
  const again = code.open(Wasm.Loop);
  code.get(target).with(Wasm.And, 0xffff).get(target).with(Wasm.ShrU, 16).callIndirect();
  code.tee(result).branch(done, Wasm.BrIf);
  code.loadFrom(core.base + Slot.Pc * 4).tee(word);
  code
    .with(Wasm.And, (DIRECTORY_ENTRIES - 1) << 1)
    .with(Wasm.Mul, Entry.Size * 2)
    .set(entry);
  load(Entry.Address).get(word).op(Wasm.Ne).branch(done, Wasm.BrIf);
  code.loadFrom(core.base + Slot.Context * 4).with(Wasm.Or, PRESENT);
  load(Entry.Context).op(Wasm.Ne).branch(done, Wasm.BrIf);
  load(Entry.Patience).tee(word).op(Wasm.Eqz).branch(done, Wasm.BrIf);
  code.get(entry).get(word).with(Wasm.Sub, 1).access(Wasm.Store, offsetOf(Entry.Patience));
  load(Entry.Target).set(target);
  return code.branch(again).close().close().get(result);
}

/** Regions import these rather than JavaScript functions, for which each module would compile adapters. */
function assembleRelay(service: Service, base: number): Assembler {
  const code = new Assembler(3);
  if (service === Service.Memory) new ForecastCode(code, base).assemble();
  return code.get(0).get(1).get(2).call(service);
}

type Words = (a: number, b: number, c: number) => unknown;

/** What a core's translated code runs in: the table of regions, the directory of entries, and the services. */
export class Runtime {
  private readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: MOST_REGIONS });
  private readonly forecasts: Forecasts;
  private readonly imports: WebAssembly.Imports;
  private readonly settleFlags: () => void;
  private readonly chain: (target: number) => Exit;

  constructor(
    private readonly core: Core,
    regions: readonly Region[],
  ) {
    const forecasts = new Forecasts(core);
    this.forecasts = forecasts;
    const services: readonly Words[] = [
      (op, address, value) => {
        forecasts.account();
        core.memory.reachedDevice = false;
        let result = 0;
        if (op < Op.Load64) result = loadSlowly(core, op, address);
        else if (op === Op.Load64 || op === Op.Store64) transferDoubleSlowly(core, op, address, value);
        else storeSlowly(core, op, address, value);
        if (core.memory.reachedDevice) forecasts.learn(op, address, result);
        return result;
      },
      (helper, a, b) => regions[helper >>> 16].helpers[helper & 0xffff](core, a, b),
      (op, a, b) => core.fpu.execute(op >>> 16, op & 0xffff, a, b),
    ];
    const { memory } = core.host.pool;
    const bytes = encodeModule({
      services: RELAYED,
      importsTable: true,
      functions: {
        chain: assembleChain(core),
        [SERVICES[Service.SettleFlags]]: assembleSettling(core.base),
        ...Object.fromEntries(RELAYED.map((name, service) => [name, assembleRelay(service, core.base)])),
      },
    });
    const host = {
      memory,
      table: this.table,
      ...Object.fromEntries(RELAYED.map((name, index) => [name, services[index]])),
    };
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host });
    this.chain = exports.chain as Runtime['chain'];
    this.settleFlags = exports[SERVICES[Service.SettleFlags]] as () => void;
    this.imports = { host: { memory, ...exports } };
  }

  install(region: Region, code: Assembler, usesServices: boolean): void {
    const bytes = encodeModule({
      services: usesServices ? SERVICES : [],
      functions: { run: code },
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
    this.core.words[entrySlot(address) + Entry.Context] = 0;
  }

  /** Lets other regions find an entry. Returns false once they have come `patience` times, and starts counting afresh. */
  list({ address, context, entry }: Block, region: Region, patience: number): boolean {
    const { words } = this.core;
    const slot = entrySlot(address);
    const listed =
      words[slot + Entry.Address] === address && words[slot + Entry.Context] === (context | PRESENT);
    if (listed && words[slot + Entry.Patience] > 0) return true;
    words[slot + Entry.Address] = address;
    words[slot + Entry.Context] = context | PRESENT;
    words[slot + Entry.Target] = (region.id << 16) + entry;
    words[slot + Entry.Patience] = patience;
    return !listed;
  }

  run({ entry }: Block, region: Region): Exit {
    const exit = this.chain((region.id << 16) + entry);
    this.forecasts.close();
    if (this.core.words[Slot.FlagSources] !== 0) this.settleFlags();
    return exit;
  }
}
