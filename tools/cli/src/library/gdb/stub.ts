import type { RunReason } from '@zynqsim/board';
import type { DebugCore, Halt, Processor, WatchKind } from '@zynqsim/core-bus';
import type { ZynqMachine } from '../machine/zynq-machine.js';
import { fromHex, fromUtf8, toHex } from '../text/bytes.js';
import { peekMemory, pokeMemory } from './memory.js';
import { monitor } from './monitor.js';
import { LARGEST_PACKET } from './packets.js';
import { REGISTERS, readRegisters, TARGET_DESCRIPTION, writeRegisters } from './registers.js';
import { StopPoints, type WatchHit } from './stop-points.js';

export interface Stop {
  readonly reason: RunReason;
  readonly halt: Halt | undefined;
}

/** How the debugger drives the run. */
export interface RunControls {
  /** Runs until something ends or halts the run, or until `pause`. */
  resume(): Promise<Stop>;
  pause(): void;
}

/** How a debugging session ends: the run is over for this reason, or it carries on alone. */
export type Ending = RunReason | 'detached';

const SIGINT = '02';
const SIGTRAP = '05';
const SIGSEGV = '0b';
const ERROR = 'E01';
const WATCH_KINDS: Readonly<Record<string, WatchKind>> = { 2: 'write', 3: 'read', 4: 'access' };
const WATCH_REASONS: Readonly<Record<WatchKind, string>> = {
  write: 'watch',
  read: 'rwatch',
  access: 'awatch',
};

type Reply = string | undefined;
type Handler = readonly [pattern: RegExp, answer: (...groups: string[]) => Reply | Promise<Reply>];

function number(digits: string): number {
  return Number.parseInt(digits, 16);
}

/** Answers the packets of the GDB remote protocol (GDB manual, appendix E). Core n is thread n + 1. */
export class GdbStub {
  ending: Ending | undefined = undefined;
  private readonly points: StopPoints;
  private readonly handlers: readonly Handler[];
  private current: number = 0;
  private stepping: number | undefined = undefined;
  private lastStop: string = `T${SIGTRAP}thread:1;`;

  constructor(
    private readonly machine: ZynqMachine,
    private readonly processor: Processor,
    private readonly controls: RunControls,
    private readonly send: (packet: string) => void,
  ) {
    this.points = new StopPoints(machine.system, processor, () => controls.pause());
    const { system } = machine;
    const threads = processor.cores.map((_, core) => core + 1);
    const done = (success: boolean): string => (success ? 'OK' : ERROR);
    const poke = (address: string, length: string, bytes: Uint8Array): string =>
      done(bytes.length === number(length) && pokeMemory(system, this.core, number(address), bytes));
    this.handlers = [
      [
        /^qSupported/,
        () =>
          `PacketSize=${LARGEST_PACKET.toString(16)};qXfer:features:read+;QStartNoAckMode+;vContSupported+`,
      ],
      [
        /^qXfer:features:read:target\.xml:(\p{AHex}+),(\p{AHex}+)$/u,
        (offset, length) => this.describeTarget(number(offset), number(length)),
      ],
      [/^\?$/, () => this.lastStop],
      [/^qAttached/, () => '1'],
      [/^qC$/, () => `QC${this.current + 1}`],
      [/^qfThreadInfo$/, () => `m${threads.join(',')}`],
      [/^qsThreadInfo$/, () => 'l'],
      [/^qThreadExtraInfo,(\d)$/, (thread) => toHex(`CPU${Number(thread) - 1}`)],
      [/^T(\p{AHex}+)$/u, (thread) => done(threads.includes(number(thread)))],
      [/^H([gc])(-1|\p{AHex}+)$/u, (operation, thread) => done(this.select(operation, number(thread)))],
      [/^g$/, () => readRegisters(this.core, REGISTERS)],
      [/^G(\p{AHex}+)$/u, (digits) => done(writeRegisters(this.core, REGISTERS, digits))],
      [
        /^p(\p{AHex}+)$/u,
        (index) => readRegisters(this.core, REGISTERS.slice(number(index), number(index) + 1)) || ERROR,
      ],
      [
        /^P(\p{AHex}+)=(\p{AHex}+)$/u,
        (index, digits) =>
          done(writeRegisters(this.core, REGISTERS.slice(number(index), number(index) + 1), digits)),
      ],
      [
        /^m(\p{AHex}+),(\p{AHex}+)$/u,
        (address, length) =>
          toHex(
            peekMemory(system, this.core, number(address), Math.min(number(length), LARGEST_PACKET / 2)),
          ) || ERROR,
      ],
      [
        /^M(\p{AHex}+),(\p{AHex}+):(\p{AHex}*)$/u,
        (address, length, digits) => poke(address, length, fromHex(digits)),
      ],
      [
        /^X(\p{AHex}+),(\p{AHex}+):(.*)$/su,
        (address, length, data) =>
          poke(
            address,
            length,
            Uint8Array.from(data, (character) => character.charCodeAt(0)),
          ),
      ],
      [
        /^([Zz])([0-4]),(\p{AHex}{1,8}),(\p{AHex}{1,8})/u,
        (verb, type, address, length) => this.setPoint(type, number(address), number(length), verb === 'Z'),
      ],
      [/^vCont\?$/, () => 'vCont;c;C;s;S'],
      [/^vCont.*;(?:s|S..)(?::(\d))?/, (thread) => this.step(thread ? Number(thread) - 1 : this.current)],
      [/^(?:vCont;.*|c|C..)$/, () => this.resume()],
      [/^(?:s|S..)$/, () => this.step(this.stepping ?? this.current)],
      [/^qRcmd,(\p{AHex}*)$/u, (digits) => this.monitor(fromUtf8(fromHex(digits)))],
      [/^D/, () => this.end('detached', 'OK')],
      [/^k$/, () => this.end('stopped', undefined)],
      [/^vKill/, () => this.end('stopped', 'OK')],
    ];
  }

  /** An empty reply tells GDB that the packet is not supported; undefined means none is due. */
  async answer(packet: string): Promise<Reply> {
    for (const [pattern, answer] of this.handlers) {
      const match = pattern.exec(packet);
      if (match) return answer(...match.slice(1));
    }
    return '';
  }

  close(): void {
    this.points.removeAll();
  }

  private get core(): DebugCore {
    return this.processor.cores[this.current];
  }

  private describeTarget(offset: number, length: number): string {
    return (
      (offset + length < TARGET_DESCRIPTION.length ? 'm' : 'l') +
      TARGET_DESCRIPTION.slice(offset, offset + length)
    );
  }

  /** Thread 0 is "any" and -1 is "all". */
  private select(operation: string, thread: number): boolean {
    if (thread > this.processor.cores.length) return false;
    if (operation === 'c') this.stepping = thread > 0 ? thread - 1 : undefined;
    else if (thread > 0) this.current = thread - 1;
    return true;
  }

  private setPoint(type: string, address: number, length: number, enabled: boolean): string {
    if (type in WATCH_KINDS)
      this.points.setWatchpoint(this.current, address, length, WATCH_KINDS[type], enabled);
    else this.points.setBreakpoint(address, enabled);
    return 'OK';
  }

  private monitor(text: string): string {
    for (const line of monitor(this.machine, text)) this.show(line);
    return 'OK';
  }

  private show(line: string): void {
    this.send(`O${toHex(`${line}\n`)}`);
  }

  private end(ending: Ending, reply: Reply): Reply {
    this.ending = ending;
    return reply;
  }

  private step(core: number): Reply {
    if (core < 0 || core >= this.processor.cores.length) return ERROR;
    const halt = this.machine.system.step(core);
    return this.report({ reason: halt.kind, halt });
  }

  private async resume(): Promise<Reply> {
    return this.report(await this.controls.resume());
  }

  private report({ reason, halt }: Stop): Reply {
    const masterHit = this.points.takeMasterHit();
    if (reason === 'expected') return this.end(reason, 'W00');
    if (reason === 'exited') return this.end(reason, `W${toHex(Uint8Array.of(halt?.exitCode ?? 0))}`);
    this.current = halt?.core ?? this.current;
    if (masterHit) return this.watchStop(masterHit);
    if (reason === 'watchpoint') return this.watchStop(this.points.watchNear(halt?.address ?? 0));
    if (reason === 'breakpoint' || reason === 'step') return this.stop(SIGTRAP);
    if (reason === 'stopped') return this.stop(SIGINT);
    // The run would have ended here. Under a debugger it stops instead, to be looked at.
    this.show(halt?.message ?? 'The time given with --max-time is up.');
    return this.stop(reason === 'fault' ? SIGSEGV : SIGTRAP);
  }

  private watchStop({ kind, address, explanation }: WatchHit): string {
    if (explanation) this.show(explanation);
    return this.stop(SIGTRAP, `${WATCH_REASONS[kind]}:${address.toString(16)};`);
  }

  private stop(signal: string, cause: string = ''): string {
    this.lastStop = `T${signal}thread:${this.current + 1};${cause}`;
    return this.lastStop;
  }
}
