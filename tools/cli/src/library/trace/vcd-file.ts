import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Time } from '@zynqsim/core-bus';
import type { AtomicFile } from '../../node/files.js';
import { accessFile } from '../../node/system-errors.js';
import { BufferedWriter } from '../files/buffered-writer.js';

/** One bit. Buses are dumped bit by bit, since sigrok 0.7 stops reading at the first vector. */
export interface VcdWire {
  readonly scope: string;
  readonly name: string;
  readonly code: string;
  readonly initial: number;
  /** The value it was last given. */
  value: number;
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
  private readonly folder: string = accessFile(tmpdir(), 'write a scratch file in', () =>
    mkdtempSync(join(tmpdir(), 'zynqsim-vcd-')),
  );
  private readonly scratch: number = openSync(join(this.folder, 'changes'), 'w+');
  private readonly body: BufferedWriter;
  private readonly removeScratch = (): void => rmSync(this.folder, { recursive: true, force: true });
  private waiting: Change[] = [];
  private written: Time;

  constructor(
    private readonly output: AtomicFile,
    private readonly start: Time,
    onFailure?: () => void,
  ) {
    this.body = new BufferedWriter(
      (text) => accessFile(tmpdir(), 'write a scratch file in', () => writeFileSync(this.scratch, text)),
      onFailure,
    );
    this.written = start;
    process.on('exit', this.removeScratch);
    // An open file needs no name, except on Windows, and without one not even a kill leaves it behind.
    if (process.platform !== 'win32') this.removeScratch();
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
    const piece = new Uint8Array(2 ** 20);
    for (let position = 0, count = 1; count > 0; position += count) {
      count = readSync(this.scratch, piece, 0, piece.length, position);
      this.output.write(piece.subarray(0, count));
    }
    this.output.commit();
    closeSync(this.scratch);
    this.removeScratch();
    process.off('exit', this.removeScratch);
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
