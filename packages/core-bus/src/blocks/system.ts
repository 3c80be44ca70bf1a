import { AddressSpace } from '../bus/address-space.js';
import { abortCheck } from '../checks/aborts.js';
import { ActiveChecks } from '../checks/active.js';
import { decodeConfig, type ProblemLocator } from '../config/decode.js';
import type { Halt, Processor } from '../cpu/processor.js';
import { SymbolTable } from '../cpu/symbols.js';
import { DiagnosticLog } from '../diagnostics/log.js';
import { InputError } from '../input-error.js';
import { MemoryPool } from '../memory/pool.js';
import type { PortSpecs } from '../ports/declare.js';
import type { Port } from '../ports/port.js';
import { Probes } from '../probes.js';
import { suggest } from '../text/suggest.js';
import { Scheduler, type SchedulerState } from '../time/scheduler.js';
import { NEVER, type Time } from '../time/time.js';
import type { HostFiles, Requester, SimulationOptions } from './context.js';
import type { BlockDefinition } from './definition.js';
import { Instance, type InstanceState, resetTogether, type Surroundings } from './instance.js';
import { migrateInstance } from './migrate.js';

/** A config before validation: any of its keys, each in any spelling that the codec accepts. */
export type ConfigInput<Config> = { readonly [Key in keyof Config]?: unknown };

export type SystemState = {
  scheduler: SchedulerState;
  pendingReset: string | null;
  instances: Record<string, InstanceState>;
};

function noFiles(file: string): never {
  throw new InputError('this simulation was given no access to files.', { file });
}

const NO_FILES: HostFiles = { read: noFiles, create: noFiles };

/** Blocks that share one clock and one bus. A board and a test bench are both made on it. */
export class System implements Surroundings {
  readonly scheduler = new Scheduler();
  /** The CPU's view of memory. */
  readonly bus = new AddressSpace();
  readonly pool = new MemoryPool();
  readonly probes = new Probes();
  readonly symbols = new SymbolTable();
  readonly diagnostics = new DiagnosticLog(this.scheduler, this.symbols);
  readonly checks: ActiveChecks = new ActiveChecks(this);
  readonly requester: Requester = { core: 0 };
  readonly options: SimulationOptions;
  readonly instances = new Map<string, Instance>();
  processor: Processor | undefined = undefined;

  private readonly unstarted: Instance[] = [];
  private pendingReset: string | null = null;
  private stopRequested: boolean = false;

  constructor({
    seed = 1,
    skip = true,
    translate = true,
    semihosting = false,
    files = NO_FILES,
  }: Partial<SimulationOptions> = {}) {
    this.options = { seed, skip, translate, semihosting, files };
    this.checks.turnOn(abortCheck);
  }

  get now(): Time {
    return this.scheduler.now;
  }

  add<Config, Specs extends PortSpecs, M extends object>(
    name: string,
    definition: BlockDefinition<Config, Specs, M>,
    config?: NoInfer<ConfigInput<Config>>,
    locate?: ProblemLocator,
  ): Instance<Config, Specs, M> {
    if (this.instances.has(name)) throw new InputError(`there is already an instance named "${name}".`);
    const instance = new Instance(
      name,
      definition,
      decodeConfig(definition.config, config ?? {}, locate),
      this,
    );
    this.instances.set(name, instance as Instance);
    this.unstarted.push(instance as Instance);
    this.processor ??= instance.model.processor;
    return instance;
  }

  instance(name: string): Instance {
    const found = this.instances.get(name);
    if (!found)
      throw new InputError(`there is no instance named "${name}".${suggest(name, this.instances.keys())}`);
    return found;
  }

  /** The port at `instance.port` or `instance.port[index]`. */
  port(path: string): Port {
    const dot = path.indexOf('.');
    if (dot < 0) throw new InputError(`"${path}" does not name a port; write it as instance.port.`);
    return this.instance(path.slice(0, dot)).port(path.slice(dot + 1));
  }

  /** Powers on the blocks added since the last call. Wire them first. */
  start(): void {
    if (this.unstarted.length === 0) return;
    const fresh = this.unstarted.splice(0);
    for (const instance of fresh) instance.model.start?.();
    resetTogether(fresh, 'power-on');
  }

  /** Cuts the power and brings it back. Only non-volatile state survives. */
  powerCycle(): void {
    this.reset('power-on', 'power was cycled');
  }

  reset(kind: 'power-on' | 'system', cause: string): void {
    this.start();
    this.pendingReset = null;
    this.scheduler.idleHint = 0;
    this.probes.reset.emit({ kind, cause });
    const reached = [...this.instances.values()].filter(
      ({ definition }) => kind === 'power-on' || definition.resetDomain !== 'board',
    );
    resetTogether(reached, kind);
    this.probes.remap.emit();
  }

  requestSystemReset(cause: string): void {
    this.pendingReset ??= cause;
    this.scheduler.yieldRequested = true;
  }

  /** Puts every block in the state that ps7_init leaves. */
  preconfigure(): void {
    this.start();
    for (const { model } of this.instances.values()) model.preconfigure?.();
  }

  /**
   * Asks every block to report what it has left hanging. The last added speak first,
   * so that a device's own cause comes before what the PS can only guess from outside.
   */
  review(failed: boolean = true): void {
    this.probes.runEnd.emit();
    const faulted = failed && this.processor?.standing().kind === 'fault';
    for (const { model } of [...this.instances.values()].reverse()) model.review?.(failed, faulted);
  }

  /** Makes the `runUntil` in progress return. Safe to call from a listener or an alarm. */
  stop(): void {
    this.stopRequested = true;
    this.scheduler.yieldRequested = true;
  }

  /** Runs to `limit`, to a `stop` or to the processor's halt, carrying out resets on the way. */
  runUntil(limit: Time): Halt | undefined {
    this.start();
    this.stopRequested = false;
    const { scheduler, processor } = this;
    for (;;) {
      if (this.pendingReset !== null) this.reset('system', this.pendingReset);
      if (this.stopRequested) return undefined;
      scheduler.yieldRequested = false;
      // The host's own accesses between runs take no virtual time.
      scheduler.takeStall();
      const halt = processor ? processor.run(limit) : this.runAlarms(limit);
      if (this.pendingReset === null && (halt || !scheduler.yieldRequested)) return halt;
    }
  }

  /** Lets time pass to `time`, whether or not the firmware has anything to do. Only a `stop` ends it sooner. */
  advanceTo(time: Time): void {
    // A halted processor leaves the clock where it stopped, and an alarm on the way may wake it.
    while (this.runUntil(time) !== undefined && this.now < time)
      this.scheduler.advanceTo(Math.min(time, this.scheduler.nextDue));
  }

  /** Executes one instruction of `core`, and any reset that it asks for. */
  step(core: number): Halt {
    if (!this.processor) throw new InputError('there is no processor to step.');
    this.start();
    const halt = this.processor.step(core);
    if (this.pendingReset !== null) this.reset('system', this.pendingReset);
    return halt;
  }

  /** The whole state, by name, as plain data. Call it between runs. */
  save(): SystemState {
    this.start();
    const instances = Object.fromEntries(
      [...this.instances].map(([name, instance]) => [name, instance.save()]),
    );
    return { scheduler: this.scheduler.save(), pendingReset: this.pendingReset, instances };
  }

  /** Takes the state that `save` returned, here or on a system with the same blocks. */
  restore(stored: SystemState): void {
    this.start();
    let state = stored;
    for (const [name, { type }] of Object.entries(stored.instances)) {
      const definition = this.instances.get(name)?.definition;
      if (definition?.type !== type) {
        throw new InputError(`the saved state holds ${name} (${type}), which this board does not have.`);
      }
      if (definition.migrations) state = migrateInstance(state, name, definition.migrations);
    }
    this.scheduler.restore(state.scheduler);
    this.pendingReset = state.pendingReset;
    for (const [name, saved] of Object.entries(state.instances)) this.instance(name).restore(saved);
    for (const { model } of this.instances.values()) model.restored?.();
    this.probes.restore.emit();
    this.probes.remap.emit();
  }

  private runAlarms(limit: Time): undefined {
    const { scheduler } = this;
    while (!scheduler.yieldRequested && scheduler.nextDue !== NEVER && scheduler.nextDue <= limit)
      scheduler.advanceTo(scheduler.nextDue);
    if (!scheduler.yieldRequested && limit !== NEVER) scheduler.advanceTo(limit);
    return undefined;
  }
}
