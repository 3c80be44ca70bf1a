// What the library is given in place of Node. `node/` and `browser/` each supply it.
import type { Board } from '@zynqsim/board';
import type { AnyBlockDefinition } from '@zynqsim/core-bus';
import type { Vetting } from './files/limits.js';
import type { BifImage } from './image/bif.js';

/** A file that appears whole on `commit`, or not at all. */
export interface PendingFile {
  write(data: string | Uint8Array): void;
  commit(): void;
  discard(): void;
}

/** Files and users' code. Failures are InputErrors. */
export interface Host {
  exists(file: string): boolean;
  /** 0 for a pipe, and for a file whose trouble reading it will explain. */
  sizeOf(file: string): number;
  /** A file that is larger than `limit`, or that `vet` refuses, need not be read. */
  read(file: string, limit?: number, vet?: Vetting): Uint8Array;
  write(file: string, data: Uint8Array): void;
  /** `machine` is the one whose block writes the file. */
  create(file: string, owner?: { readonly machine: object }): PendingFile;
  /** `path`, written with forward slashes in the file `from`, as this host finds it. */
  resolve(path: string, from: string): string;
  /** Text as UTF-8, for callers of the library. On Node it is a Buffer, whose methods they may use. */
  encode(text: string): Uint8Array;
  buildBif(file: string): BifImage;
  /** The block that `instance` names as its `model`. */
  loadModel(board: Board, instance: string, model: string): Promise<AnyBlockDefinition>;
}

/** Apart from `Host`, like `Sha256`, so that a run which needs neither does not load them. */
export interface Compression {
  gzip(bytes: Uint8Array): Uint8Array;
  gunzip(bytes: Uint8Array, limit: number): Promise<Uint8Array | GunzipFailure>;
}

/** `unreadable` is either of the two before it, from a host that cannot tell which. */
export type GunzipFailure = 'too-large' | 'cut-short' | 'damaged' | 'unreadable';

/** Of the parts in a row, in hex. */
export type Sha256 = (parts: readonly (string | Uint8Array)[]) => string;
