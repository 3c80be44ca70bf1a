import { formatSize, type HostFiles, InputError, type OutputFile } from '@zynqsim/core-bus';
import { AtomicFile, LARGEST_INPUT, readInput, sizeOf } from '../../node/files.js';

/** The files that a machine's blocks read and write. Those written appear on `commit`. */
export class MachineFiles implements HostFiles {
  private readonly written: AtomicFile[] = [];
  private total: number = 0;

  read(path: string, limit?: number): Uint8Array {
    const size = sizeOf(path);
    if (this.total > 0 && this.total + size > LARGEST_INPUT)
      throw new InputError(`with it the files that the board reads exceed ${formatSize(LARGEST_INPUT)}.`, {
        file: path,
      });
    this.total += size;
    return readInput(path, limit);
  }

  create(path: string): OutputFile {
    const file = new AtomicFile(path, { machine: this });
    this.written.push(file);
    return file;
  }

  commit(): void {
    for (const file of this.written.splice(0)) file.commit();
  }
}
