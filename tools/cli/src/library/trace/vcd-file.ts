import type { Time } from '@zynqsim/core-bus';
import { BufferedWriter } from '../files/buffered-writer.js';
import type { PendingFile } from '../host.js';

/** One bit. Buses are dumped bit by bit, since sigrok 0.7 stops reading at the first vector. */
export interface VcdWire {
  readonly scope: string;
  readonly name: string;
  readonly code: string;
  readonly initial: number;
  /** The value it was last given. */
  value: number;
}

/** Holds text that may be too long for memory. */
export interface ScratchFile {
  write(text: string): void;
  /** Copies all of it to `output`, and gives up its room. */
  moveTo(output: PendingFile): void;
}

interface Change {
  readonly time: Time;
  readonly text: string;
}

/** IEEE 1364 18.2.1: identifier codes are made of the printable ASCII characters. */
function identifierCode(index: number): string {
  const digit = String.fromCharCode(33 + (index % 94));
  return index < 94 ? digit : identifierCode(Math.floor(index / 94) - 1) + digit;
}

function valueChange({ code }: VcdWire, value: number): string {
  return `${value}${code}\n`;
}

/**
 * A value change dump that streams to disk. The header has to name every wire before the first
 * change, so changes go to a scratch file and the header, of the wires that moved, is put in front at the end.
 */
export class VcdFile {
  private readonly wires: VcdWire[] = [];
  private readonly body: BufferedWriter;
  private waiting: Change[] = [];
  private written: Time;

  constructor(
    private readonly output: PendingFile,
    private readonly scratch: ScratchFile,
    private readonly start: Time,
    onFailure?: () => void,
  ) {
    this.body = new BufferedWriter((text) => scratch.write(text), onFailure);
    this.written = start;
  }

  /** Changes that are not on disk yet. */
  get backlog(): number {
    return this.waiting.length;
  }

  /** Nothing can be added before this time any more. */
  get settledUntil(): Time {
    return this.written;
  }

  declare(scope: string, name: string, initial: number): VcdWire {
    // Viewers that flatten scopes still need names that differ.
    const plain = (text: string): string => text.replace(/[[\]]/g, '').replace(/\W/g, '_');
    const wire = {
      scope: plain(scope),
      name: plain(`${scope}_${name}`),
      code: identifierCode(this.wires.length),
      initial,
      value: initial,
    };
    this.wires.push(wire);
    return wire;
  }

  /** Each wire's changes come in order, but different wires' need not. */
  change(wire: VcdWire, time: Time, value: number): void {
    if (value === wire.value) return;
    wire.value = value;
    this.waiting.push({ time, text: valueChange(wire, value) });
  }

  /** Writes out the changes up to `time`. */
  settle(time: Time): void {
    const sorted = this.waiting.sort((a, b) => a.time - b.time);
    let count = 0;
    for (; count < sorted.length && sorted[count].time <= time; count++) {
      const change = sorted[count];
      if (change.time > this.written) this.body.write(`#${change.time}\n`);
      this.written = Math.max(this.written, change.time);
      this.body.write(change.text);
    }
    this.waiting = sorted.slice(count);
  }

  close(end: Time): void {
    this.settle(Number.POSITIVE_INFINITY);
    this.body.write(`#${Math.max(end, this.written + 1)}\n`);
    this.body.flush();
    this.output.write(this.header());
    this.scratch.moveTo(this.output);
    this.output.commit();
  }

  private header(): string {
    const scopes = [...new Set(this.wires.map(({ scope }) => scope))].map((scope) => {
      const variables = this.wires
        .filter((wire) => wire.scope === scope)
        .map(({ code, name }) => `$var wire 1 ${code} ${name} $end\n`);
      return `$scope module ${scope} $end\n${variables.join('')}$upscope $end\n`;
    });
    const initial = this.wires.map((wire) => valueChange(wire, wire.initial)).join('');
    return `$version zynqsim $end\n$timescale 1 ns $end\n${scopes.join('')}$enddefinitions $end\n#${this.start}\n$dumpvars\n${initial}$end\n`;
  }
}
