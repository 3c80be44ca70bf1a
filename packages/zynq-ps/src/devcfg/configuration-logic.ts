import { type BlockContext, hex, type InputPort } from '@zynqsim/core-bus';
import { crcAfterWrite } from './bitstream-crc.js';
import { devcfgDiagnostics } from './diagnostics.js';

/** Packets, registers and commands: UG470 chapter 5. */
const SYNC = 0xaa99_5566;
const SWAPPED_SYNC = 0x6655_99aa;
const REGISTER = { CRC: 0, FDRO: 3, CMD: 4, STAT: 7, CBC: 11, IDCODE: 12 } as const;
const COMMAND = { START: 5, RCRC: 7, DESYNC: 13 } as const;
const OPCODE = { READ: 1, WRITE: 2 } as const;
const STAT = { CRC_ERROR: 1, CONFIGURED: 0x60f0, INIT: 0x1800, ID_ERROR: 0x8000 } as const;
const WITHOUT_REVISION = 0x0fff_ffff;

interface LogicState {
  /** PROG_B is being held low. */
  held: boolean;
  /** The STAT bits of the error that pulled INIT low, until PROG_B clears it. */
  error: number;
  done: boolean;
  /** A whole bitstream came while DONE was high already. */
  reloaded: boolean;
  synced: boolean;
  started: boolean;
  /** The register of the latest packet, and the words of it still to come. */
  register: number;
  remaining: number;
  crc: number;
  registers: number[];
  /** Since the start of the present transfer. */
  seen: 'nothing' | 'swapped sync' | 'sync';
}

export interface Pins {
  init(level: boolean): void;
  done(level: boolean): void;
}

/** The PL's side of PCAP. It follows the packets, checks the CRC and the device, and keeps no frames. */
export class ConfigurationLogic {
  private readonly state: LogicState;

  constructor(
    private readonly context: BlockContext<unknown, { readonly idCode: InputPort }>,
    private readonly pins: Pins,
  ) {
    const registers = new Array<number>(32).fill(0);
    this.state = context.state<LogicState>('pl', {
      held: false,
      error: 0,
      done: false,
      reloaded: false,
      synced: false,
      started: false,
      register: 0,
      remaining: 0,
      crc: 0,
      registers,
      seen: 'nothing',
    });
  }

  get done(): boolean {
    return this.state.done;
  }

  get init(): boolean {
    return !this.state.held && this.state.error === 0;
  }

  setProgB(level: boolean): void {
    const { init, done } = this;
    this.state.held = !level;
    if (!level)
      Object.assign(this.state, {
        error: 0,
        done: false,
        reloaded: false,
        synced: false,
        started: false,
        remaining: 0,
      });
    if (this.init !== init) this.pins.init(this.init);
    if (this.done !== done) this.pins.done(false);
  }

  /** As if a bitstream had come through JTAG. */
  finishStartUp(): void {
    if (this.state.done) return;
    this.state.done = true;
    this.pins.done(true);
  }

  beginTransfer(): void {
    this.state.seen = this.state.synced ? 'sync' : 'nothing';
  }

  write(bytes: Uint8Array): void {
    const { state } = this;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let offset = 0; offset < bytes.length && this.init; offset += 4) {
      const word = view.getUint32(offset, true);
      if (!state.synced) this.hunt(word);
      else if (state.remaining === 0) this.takeHeader(word);
      else this.takeData(word);
    }
  }

  /** `last`: the firmware marked the transfer as the end of a bitstream. */
  endTransfer(last: boolean): void {
    const { state } = this;
    if (state.held) this.reject('The bitstream was sent while PCFG_PROG_B was low.');
    else if (state.error !== 0) return;
    else if (state.seen === 'swapped sync')
      this.reject('Its words are in the byte order of a .bit file; PCAP needs each word reversed.');
    else if (state.seen === 'nothing' && last)
      this.reject('The data holds no sync word, so it is not a bitstream.');
    else if (state.remaining > 0 && last)
      this.reject(`The bitstream ends ${state.remaining} words short of the end of a packet.`);
  }

  /** The answer to the latest read packet. */
  read(into: Uint8Array): void {
    const { state, context } = this;
    // A single word is a dump of the registers, not a frame.
    if (state.register === REGISTER.FDRO && into.length > 4)
      context.report(devcfgDiagnostics['bitstream-not-modelled'], 'Configuration frames were read back.', {
        key: 'readback',
      });
    let value = state.registers[state.register];
    if (state.register === REGISTER.IDCODE) value = context.ports.idCode.value || value;
    if (state.register === REGISTER.STAT)
      value = state.error | (this.init ? STAT.INIT : 0) | (state.done ? STAT.CONFIGURED : 0);
    const view = new DataView(into.buffer, into.byteOffset, into.length);
    for (let offset = 0; offset < into.length; offset += 4) view.setUint32(offset, value, true);
  }

  review(): void {
    if (this.state.reloaded)
      this.context.report(
        devcfgDiagnostics['bitstream-over-configured-pl'],
        'A bitstream was loaded while DONE was already high, so DONE did not rise again.',
      );
    if (this.state.synced && !this.state.done && this.init)
      this.reject('The bitstream stopped before its start-up commands.');
  }

  private hunt(word: number): void {
    const { state } = this;
    if (word === SYNC) Object.assign(state, { synced: true, seen: 'sync' });
    else if (word === SWAPPED_SYNC && state.seen === 'nothing') state.seen = 'swapped sync';
  }

  private takeHeader(word: number): void {
    const { state } = this;
    const type = word >>> 29;
    const opcode = (word >>> 27) & 3;
    if ((type !== 1 && type !== 2) || (opcode !== OPCODE.READ && opcode !== OPCODE.WRITE)) return;
    if (type === 1) state.register = (word >>> 13) & 31;
    if (opcode === OPCODE.WRITE) state.remaining = word & (type === 1 ? 0x7ff : 0x7ff_ffff);
  }

  private takeData(word: number): void {
    const { state } = this;
    const { register, crc } = state;
    state.remaining--;
    state.crc = crcAfterWrite(crc, register, word);
    state.registers[register] = word;
    if (register === REGISTER.CMD) this.command(word);
    else if (register === REGISTER.IDCODE) this.checkDevice(word);
    else if (register === REGISTER.CRC && word !== crc)
      this.fail(
        STAT.CRC_ERROR,
        `The bitstream's CRC is ${hex(word)}, but its contents give ${hex(crc)}: it is damaged.`,
      );
    else if (register === REGISTER.CBC) {
      this.context.report(devcfgDiagnostics['bitstream-not-modelled'], 'The bitstream is encrypted.', {
        key: 'encrypted',
      });
      Object.assign(state, { synced: false, remaining: 0 });
    }
  }

  private command(code: number): void {
    const { state } = this;
    if (code === COMMAND.RCRC) state.crc = 0;
    if (code === COMMAND.START) state.started = true;
    if (code !== COMMAND.DESYNC) return;
    state.reloaded ||= state.started && state.done;
    if (state.started) this.finishStartUp();
    Object.assign(state, { synced: false, started: false, remaining: 0 });
  }

  private checkDevice(wanted: number): void {
    const fitted = this.context.ports.idCode.value;
    if (fitted !== 0 && (wanted & WITHOUT_REVISION) !== fitted)
      this.fail(
        STAT.ID_ERROR,
        `The bitstream is for the device with IDCODE ${hex(wanted)}; this one is ${hex(fitted)}.`,
      );
  }

  private fail(error: number, cause: string): void {
    this.state.error = error;
    this.pins.init(false);
    this.reject(cause);
  }

  private reject(cause: string): void {
    this.context.report(devcfgDiagnostics['bitstream-rejected'], cause);
  }
}
