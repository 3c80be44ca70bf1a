import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { InputError } from '@zynqsim/core-bus';
import { claimOutput, type OutputRights } from './file-guard.js';
import { finalPath } from './final-path.js';
import { holdSignals } from './signals.js';
import { accessFile } from './system-errors.js';

const STANDARD_STREAMS: ReadonlyMap<string, number> = new Map([
  ['/dev/stdout', 1],
  ['/dev/fd/1', 1],
  ['/dev/stderr', 2],
  ['/dev/fd/2', 2],
]);

/** A file that appears whole or not at all: it is written beside its place, and renamed on `commit`. */
export class AtomicFile {
  private readonly target: string;
  /** Undefined for a device or a pipe, which cannot be replaced and is written directly. */
  private readonly temporary: string | undefined;
  private readonly mode: number | undefined;
  private descriptor: number | undefined;
  private finished: boolean = false;
  private closeDescriptor: () => void = () => {};
  private readonly cleanups: (() => void)[] = [];

  /** Refuses a path that cannot be written. Nothing lies on the disk until the first `write`. */
  constructor(
    readonly file: string,
    rights?: OutputRights,
  ) {
    if (/(^|[\\/])$/.test(file)) throw new InputError(`"${file}" is not the name of a file to write.`);
    const existing = this.access(() => statSync(file, { throwIfNoEntry: false }));
    // Opening a redirected stream again would write over what is already in it.
    const stream = existing?.isFile() ? STANDARD_STREAMS.get(file) : undefined;
    this.target = file;
    this.mode = existing?.mode;
    if (stream !== undefined) this.descriptor = stream;
    else if (existing && !existing.isFile()) this.descriptor = this.open(file);
    else {
      this.target = this.access(() => finalPath(file));
      const temporary = `${this.target}.${process.pid}.tmp`;
      this.temporary = temporary;
      this.cleanups.push(claimOutput(file, this.target, rights));
      this.access(() => closeSync(openSync(temporary, 'a')));
      rmSync(temporary, { force: true });
    }
  }

  write(data: string | Uint8Array): void {
    this.access(() => writeFileSync(this.begin(), data));
  }

  commit(): void {
    if (this.finished) return;
    const { temporary } = this;
    try {
      if (!temporary) return;
      this.access(() => {
        fsyncSync(this.begin());
        this.closeDescriptor();
        renameSync(temporary, this.target);
      });
    } finally {
      this.discard();
    }
  }

  /** Leaves the earlier file as it was. Does nothing after a commit. */
  discard(): void {
    this.finished = true;
    this.closeDescriptor();
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }

  private access<T>(action: () => T): T {
    return accessFile(this.file, 'write', action);
  }

  private open(path: string): number {
    const descriptor = this.access(() => openSync(path, 'w'));
    this.closeDescriptor = () => {
      this.closeDescriptor = () => {};
      closeSync(descriptor);
    };
    return descriptor;
  }

  private begin(): number {
    if (this.finished) throw new Error(`${this.file} is already closed.`);
    if (this.descriptor !== undefined) return this.descriptor;
    const temporary = this.temporary as string;
    const onExit = (): void => this.discard();
    process.on('exit', onExit);
    this.cleanups.push(
      () => rmSync(temporary, { force: true }),
      () => process.off('exit', onExit),
      holdSignals(),
    );
    this.descriptor = this.open(temporary);
    if (this.mode !== undefined) fchmodSync(this.descriptor, this.mode);
    return this.descriptor;
  }
}

export function writeAtomically(file: string, data: string | Uint8Array, rights?: OutputRights): void {
  const output = new AtomicFile(file, rights);
  try {
    output.write(data);
    output.commit();
  } finally {
    output.discard();
  }
}
