import { formatSize, type HostFiles, InputError, type OutputFile } from '@zynqsim/core-bus';
import { LARGEST_INPUT } from '../files/limits.js';
import type { Host, PendingFile } from '../host.js';

/** The files that a machine's blocks read and write. Those written appear on `commit`. */
export class MachineFiles implements HostFiles {
  private readonly written: PendingFile[] = [];
  private total: number = 0;

  constructor(private readonly host: Host) {}

  read(path: string, limit?: number): Uint8Array {
    const size = this.host.sizeOf(path);
    if (this.total > 0 && this.total + size > LARGEST_INPUT)
      throw new InputError(`with it the files that the board reads exceed ${formatSize(LARGEST_INPUT)}.`, {
        file: path,
      });
    this.total += size;
    return this.host.read(path, limit);
  }

  create(path: string): OutputFile {
    const file = this.host.create(path, { machine: this });
    this.written.push(file);
    return file;
  }

  commit(): void {
    for (const file of this.written.splice(0)) file.commit();
  }
}
