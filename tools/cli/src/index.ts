export type {
  Board,
  BoardJson,
  Expectation,
  Expectations,
  InstanceJson,
  MachineConsole,
  RunOptions,
  RunReason,
  RunResult,
} from '@zynqsim/board';
export { type Diagnostic, formatDiagnostic, type Halt, InputError, isInputError } from '@zynqsim/core-bus';
export { stockBlocks } from './library/blocks/stock-blocks.js';
export { type BootAttempt, type BootStory, BootWatcher } from './library/boot/boot-watcher.js';
export type { UnreachableHeader } from './library/boot/unreachable.js';
export type { BifImage } from './library/image/bif.js';
export type { Placement } from './library/image/image-file.js';
export type { BootFlash } from './library/machine/boot-flash.js';
export type { MachineOptions } from './library/machine/create-machine.js';
export type { ZynqMachine } from './library/machine/zynq-machine.js';
export type {
  BrickWindow,
  Coverage,
  Cut,
  CutRun,
  PowerCutResult,
  Recovery,
  UpdateOperation,
  Verdict,
} from './library/powercut/result.js';
export type { PowerCutOptions } from './library/powercut/sweep.js';
export type { Trace, TraceOptions } from './library/trace/trace.js';
export { buildBif } from './node/bif-file.js';
export { createMachine, openBoard } from './node/machine.js';
export { sweepPowerCuts } from './node/powercut.js';
export { resumeMachine, saveSnapshot } from './node/snapshot.js';
export { startTrace } from './node/trace.js';
