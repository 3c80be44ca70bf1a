import {
  type Alarm,
  type BlockContext,
  type Clock,
  type Fifo,
  hex,
  isBusError,
  type MasterPort,
  type RegisterBank,
  type Site,
} from '@zynqsim/core-bus';
import { Fault, pl330Diagnostics } from './diagnostics.js';
import { MFIFO_BYTES, Mover } from './mover.js';
import { INSTRUCTIONS, type Mnemonic, MOV_TARGETS } from './opcodes.js';
import { EVENTS, pl330Registers } from './registers.js';

const { CCR, CPC, CSR, DAR, FSRC, FTR, LC0, LC1, SAR } = pl330Registers;
const Status = CSR.status.values;

/** A channel runs ahead of the clock by at most this many cycles, and never across an event or its end. */
const SLICE_CYCLES = 256;
const START_CYCLES = 20;
const SEEN_BY_OTHERS: ReadonlySet<Mnemonic> = new Set(['END', 'KILL', 'SEV', 'WFE', 'WFP']);
/** 64 bits, as a CCR size. */
const WIDEST_BEAT = 3;
/** In a protection field of the CCR. */
const NON_SECURE = 2;

export interface ChannelHost {
  readonly context: BlockContext<unknown, unknown>;
  readonly bank: RegisterBank<'ps7_dma'>;
  readonly bus: MasterPort;
  readonly clock: Clock;
  sendEvent(event: number): void;
  /** Takes the event if it is active. */
  takeEvent(event: number): boolean;
  faultsChanged(): void;
}

/** One channel thread: it executes a program from memory. */
export class Channel {
  /** The program from `fetchedFrom` to `fetchedTo` has been read over the bus once, as into the instruction cache. */
  private readonly state: { wakeAt: number; fetchedFrom: number; fetchedTo: number; site: Site };
  private readonly fifo: Fifo;
  private readonly mover: Mover;
  private readonly alarm: Alarm;

  constructor(
    private readonly host: ChannelHost,
    private readonly index: number,
  ) {
    const { context, bank, bus, clock } = host;
    const name = `channel${index}`;
    const site = { address: -1, returnAddress: -1 };
    this.state = context.state(name, { wakeAt: 0, fetchedFrom: 0, fetchedTo: 0, site });
    this.fifo = context.fifo(`${name}.mfifo`, MFIFO_BYTES);
    this.mover = new Mover(bank, bus, this.fifo, index);
    this.alarm = context.alarm(name, () => this.run());
    clock.onChange(() => this.status === Status.executing && this.alarm.at(clock.timeOf(this.state.wakeAt)));
  }

  go(address: number, nonSecure: boolean): void {
    const { bank, context } = this.host;
    if (this.status !== Status.stopped) {
      const cause = `DMAGO named channel ${this.index}, which is ${this.status === Status.faulting ? 'faulting' : 'still at work'}.`;
      context.report(pl330Diagnostics['dmac-channel-busy'], cause, { key: this.index });
      return;
    }
    bank.store(CPC, address, this.index);
    bank.set(CSR.CNS, nonSecure, this.index);
    Object.assign(this.state, { fetchedFrom: address, fetchedTo: address, site: context.scheduler.site() });
    context.event('dma', 'channel start', { channel: this.index, program: address });
    this.resume(START_CYCLES);
  }

  kill(): void {
    const { bank } = this.host;
    this.stop(Status.stopped);
    bank.store(FTR, 0, this.index);
    bank.store(FSRC, bank.value(FSRC) & ~(1 << this.index));
    this.host.faultsChanged();
  }

  /** Returns whether the channel was waiting for this event. */
  wake(event: number): boolean {
    const waiting =
      this.status === Status.waitingForEvent && this.host.bank.get(CSR.wakeup_num, this.index) === event;
    if (waiting) this.resume(1);
    return waiting;
  }

  abort({ bit, message }: Fault, fromDebugger: boolean = false): void {
    const { bank, context } = this.host;
    const where = fromDebugger
      ? 'on a debug instruction'
      : `at ${context.symbols.describe(bank.value(CPC, this.index))}`;
    context.report(
      pl330Diagnostics['dmac-fault'],
      `Channel ${this.index} aborted with ${bit} ${where}: ${message}.`,
      {
        key: `${this.index} ${bit}`,
        site: fromDebugger ? undefined : this.state.site,
      },
    );
    this.stop(Status.faulting);
    bank.set(FTR[bit], 1, this.index);
    bank.set(FTR.dbg_instr, fromDebugger, this.index);
    bank.store(FSRC, bank.value(FSRC) | (1 << this.index));
    this.host.faultsChanged();
  }

  private get status(): number {
    return this.host.bank.get(CSR.status, this.index);
  }

  private resume(cycles: number): void {
    const { bank, clock } = this.host;
    bank.set(CSR.status, Status.executing, this.index);
    bank.set(CSR.wakeup_num, 0, this.index);
    this.state.wakeAt = clock.cycles + cycles;
    this.alarm.at(clock.timeOf(this.state.wakeAt));
  }

  private stop(status: number): void {
    this.host.bank.store(CSR, status, this.index);
    this.fifo.clear();
    this.alarm.cancel();
  }

  private run(): void {
    const { bank } = this.host;
    let cycles = 0;
    try {
      while (cycles < SLICE_CYCLES && this.status === Status.executing) {
        const address = bank.value(CPC, this.index);
        const opcode = this.fetch(address, 1);
        const instruction = INSTRUCTIONS.get(opcode);
        if (!instruction || instruction.mnemonic === 'GO')
          throw new Fault('undef_instr', `${hex(opcode, 2)} is no instruction of a channel`);
        const { mnemonic, length } = instruction;
        if (cycles > 0 && SEEN_BY_OTHERS.has(mnemonic)) break;
        const operand = this.fetch(address + 1, length === 6 ? 1 : length - 1);
        const word = length === 6 ? this.fetch(address + 2, 4) : 0;
        const jump =
          mnemonic === 'LPEND' || mnemonic === 'LPEND_FOREVER' ? this.loopsBack(mnemonic, opcode) : false;
        cycles += this.execute(mnemonic, opcode, operand, word) ?? 1;
        if (mnemonic !== 'END') bank.store(CPC, jump ? address - operand : address + length, this.index);
      }
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.abort(error);
    }
    if (this.status === Status.executing) this.resume(cycles);
  }

  /** A little-endian value of `length` bytes. */
  private fetch(address: number, length: number): number {
    const { state } = this;
    const cached = address >= state.fetchedFrom && address + length <= state.fetchedTo;
    const bus = cached ? this.host.bus.space : this.host.bus;
    let value = 0;
    try {
      for (let at = length - 1; at >= 0; at--) value = value * 256 + bus.read((address + at) >>> 0, 1);
    } catch (error) {
      throw isBusError(error) ? new Fault('instr_fetch_err', error.message) : error;
    }
    if (address === state.fetchedTo) state.fetchedTo += length;
    return value;
  }

  /** With no peripheral to say otherwise, the request type is always "single". */
  private conditionHolds(opcode: number): boolean {
    return (opcode & 3) !== 3;
  }

  private loopsBack(mnemonic: Mnemonic, opcode: number): boolean {
    if (!this.conditionHolds(opcode)) return false;
    if (mnemonic === 'LPEND_FOREVER') return true;
    const counter = opcode & 4 ? LC1 : LC0;
    const left = this.host.bank.value(counter, this.index);
    if (left > 0) this.host.bank.store(counter, left - 1, this.index);
    return left > 0;
  }

  /** Returns the cycles taken, if more than one. */
  private execute(mnemonic: Mnemonic, opcode: number, operand: number, word: number): number | undefined {
    const { host, index, mover } = this;
    const { bank, context } = host;
    switch (mnemonic) {
      case 'LD':
      case 'LDP':
        return this.conditionHolds(opcode) ? mover.load() : undefined;
      case 'ST':
      case 'STP':
        return this.conditionHolds(opcode) ? mover.store() : undefined;
      case 'STZ':
        return mover.storeZeros();
      case 'END':
      case 'KILL':
        this.stop(Status.stopped);
        context.event('dma', 'channel done', { channel: index });
        break;
      case 'LP':
        bank.store(opcode & 2 ? LC1 : LC0, operand, index);
        break;
      case 'ADDH':
      case 'ADNH': {
        const register = opcode & 2 ? DAR : SAR;
        this.move(
          register.info.name,
          bank.value(register, index) + operand - (mnemonic === 'ADNH' ? 0x1_0000 : 0),
        );
        break;
      }
      case 'MOV':
        this.move(MOV_TARGETS[operand], word);
        break;
      case 'SEV':
        host.sendEvent(this.eventOf(operand));
        break;
      case 'WFE':
        if (!host.takeEvent(this.eventOf(operand))) this.waitFor(Status.waitingForEvent, operand);
        break;
      case 'WFP':
        this.waitFor(Status.waitingForPeripheral, operand);
        context.report(
          pl330Diagnostics['dmac-peripheral-request'],
          `Channel ${index} waits for peripheral ${operand >> 3}.`,
        );
    }
    return undefined;
  }

  private waitFor(status: number, operand: number): void {
    this.host.bank.set(CSR.status, status, this.index);
    this.host.bank.set(CSR.wakeup_num, operand >> 3, this.index);
  }

  private eventOf(operand: number): number {
    const event = operand >> 3;
    if (event >= EVENTS) throw new Fault('operand_invalid', `there is no event ${event}`);
    if (this.host.bank.isSet(CSR.CNS, this.index)) throw new Fault('ch_evnt_err', `event ${event} is secure`);
    return event;
  }

  private move(target: string | undefined, value: number): void {
    const { bank } = this.host;
    if (target === 'CCR') this.checkControl(value);
    // UG585 9.3: data already shifted to the old byte lanes is dropped.
    else if (target === 'DAR' && (value ^ bank.value(DAR, this.index)) & 7) this.fifo.clear();
    else if (target === undefined) throw new Fault('operand_invalid', 'DMAMOV names no register');
    bank.store(target === 'CCR' ? CCR : target === 'DAR' ? DAR : SAR, value, this.index);
  }

  private checkControl(value: number): void {
    if (Math.max(CCR.src_burst_size.of(value), CCR.dst_burst_size.of(value)) > WIDEST_BEAT)
      throw new Fault('operand_invalid', `the CCR value ${hex(value)} asks for beats wider than 64 bits`);
    const secure = (CCR.src_prot_ctrl.of(value) & CCR.dst_prot_ctrl.of(value) & NON_SECURE) === 0;
    if (secure && this.host.bank.isSet(CSR.CNS, this.index))
      throw new Fault('ch_rdwr_err', `the CCR value ${hex(value)} asks for secure accesses`);
  }
}
