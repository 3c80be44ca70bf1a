export { Bench } from './bench/bench.js';
export { type DriverHost, RegisterClient, type SpiTransport, type WaitOptions } from './bench/driver.js';
export { SystemHost } from './bench/system-host.js';
export type { BlockContext, HostFiles, OutputFile, Requester, SimulationOptions } from './blocks/context.js';
export {
  type AnyBlockDefinition,
  type BlockDefinition,
  defineBlock,
  isBlockDefinition,
  type Model,
} from './blocks/definition.js';
export type { Instance, InstanceState } from './blocks/instance.js';
export { memoryBlock } from './blocks/memory.js';
export { type ConfigInput, System, type SystemState } from './blocks/system.js';
export { AddressSpace, type Bus, type NamedTarget, type Region } from './bus/address-space.js';
export { type BusGate, busGate } from './bus/gate.js';
export { SwitchedTarget } from './bus/switched-target.js';
export {
  type AccessSize,
  BusError,
  type BusTarget,
  isBusError,
  type Ramp,
  type ReadKind,
  type StateSummary,
} from './bus/target.js';
export { abortCheck } from './checks/aborts.js';
export { type Check, defineCheck } from './checks/define.js';
export { type RangeEvent, rangeCovers, type WatchedRange } from './checks/range-probe.js';
export { decodeConfig, jsonPath, type ProblemLocator } from './config/decode.js';
export {
  type JsonSchema,
  type Param,
  type ParamOptions,
  type ParamValue,
  param,
  schemaOf,
} from './config/param.js';
export {
  type CoreControl,
  coreControl,
  type DebugCore,
  type Halt,
  type HaltKind,
  type Processor,
  type WatchKind,
} from './cpu/processor.js';
export { type CodeLocation, describeLocation, type FirmwareSymbol, type SymbolTable } from './cpu/symbols.js';
export {
  type DiagnosticDefinition,
  type DiagnosticSpec,
  defineDiagnostics,
  type Reporter,
  type ReportOptions,
} from './diagnostics/define.js';
export {
  type Diagnostic,
  type DiagnosticLog,
  type DiagnosticsState,
  formatDiagnostic,
} from './diagnostics/log.js';
export { inputDiagnostics, reportUnmodelledInput } from './diagnostics/unmodelled-input.js';
export { InputError, type InputLocation, isInputError, locateErrors } from './input-error.js';
export { type MemoryPool, PAGE_SIZE } from './memory/pool.js';
export type { Ram } from './memory/ram.js';
export type { MasterPort, TargetPort } from './ports/bus.js';
export type { ClockInputPort, ClockOutputPort } from './ports/clock.js';
export { type PortSpec, type PortSpecs, type PortsOf, port } from './ports/declare.js';
export { defineProtocol, type Protocol, type ServicePort, type ServiceUserPort } from './ports/link.js';
export { PollWatcher } from './ports/poll-watcher.js';
export { connect, type Port, type PortKind } from './ports/port.js';
export type { SerialDevice, SerialPort } from './ports/serial.js';
export type { InputPort, OutputPort, Signal, SignalListener } from './ports/signal.js';
export {
  type SpiClocking,
  type SpiDevice,
  type SpiDevicePort,
  type SpiLanes,
  type SpiMasterPort,
  summariseSelects,
} from './ports/spi.js';
export { SpiSelectLines } from './ports/spi-select-lines.js';
export type { StreamInputPort, StreamOutputPort, StreamSink } from './ports/stream.js';
export {
  type AbortEvent,
  type BlockEvent,
  type CacheEvent,
  type CachePolicy,
  type CpuAccessEvent,
  type ExceptionEvent,
  type MasterEvent,
  type Probes,
  type RegisterEvent,
  type ResetEvent,
  type ResetKind,
  type SerialEvent,
  type SignalEvent,
  type SpiEvent,
  Topic,
} from './probes.js';
export type { RegisterBank } from './registers/bank.js';
export {
  type Access,
  type AnyRegister,
  type AnyRegisterMap,
  defineRegisters,
  type Field,
  type FieldSpec,
  type GapSpec,
  type Register,
  type RegisterInfo,
  type RegisterMap,
  type RegisterSlot,
  type RegisterSpec,
} from './registers/declare.js';
export { registerDiagnostics } from './registers/diagnostics.js';
export type { WriteHook } from './registers/slot.js';
export type { StoredWord } from './registers/stored-word.js';
export {
  decodeFields,
  describeFields,
  encodeFields,
  type FieldValues,
  slotName,
} from './registers/values.js';
export type { Fifo } from './state/fifo.js';
export { type Migration, migration, type SavedAlarm, type SavedBlock } from './state/migration.js';
export { seededRandom } from './state/random.js';
export type { Retention, Saveable, SavedValue } from './state/saved.js';
export { decodeText } from './text/decode.js';
export { formatFrequency, formatSize, formatTime, hex } from './text/format.js';
export { suggest } from './text/suggest.js';
export type { Clock } from './time/clock.js';
export type { Alarm, Scheduler, Site } from './time/scheduler.js';
export { MICROSECOND, MILLISECOND, NEVER, parseDuration, SECOND, type Time } from './time/time.js';
