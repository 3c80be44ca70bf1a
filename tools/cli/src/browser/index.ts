export type { BoardJson, RunOptions, RunResult } from '@zynqsim/board';
export { type Diagnostic, formatDiagnostic, InputError, isInputError } from '@zynqsim/core-bus';
export type { ZynqMachine } from '../library/machine/zynq-machine.js';
export { type BrowserMachineOptions, createMachine, resumeMachine, saveSnapshot } from './machine.js';
