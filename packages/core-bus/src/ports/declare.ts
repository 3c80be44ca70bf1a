import { MasterPort, TargetPort } from './bus.js';
import { ClockInputPort, ClockOutputPort } from './clock.js';
import { type Protocol, ServicePort, ServiceUserPort } from './link.js';
import type { Port, PortSetup } from './port.js';
import { SerialPort } from './serial.js';
import { InputPort, OutputPort } from './signal.js';
import { SpiDevicePort, SpiMasterPort } from './spi.js';
import { StreamInputPort, StreamOutputPort } from './stream.js';

/** Makes a port, or an array of them, for one instance of a block. */
export type PortSpec<Made extends Port | readonly Port[] = Port | readonly Port[]> = (
  setup: PortSetup,
) => Made;

export type PortSpecs = Readonly<Record<string, PortSpec>>;

export type PortsOf<Specs extends PortSpecs> = { readonly [Name in keyof Specs]: ReturnType<Specs[Name]> };

/** The ports that a block can declare. */
export const port = {
  /** A range on the bus, with its usual size. */
  target:
    (size: number): PortSpec<TargetPort> =>
    (setup) =>
      new TargetPort(setup, size),
  master: (): PortSpec<MasterPort> => (setup) => new MasterPort(setup),
  output:
    (width: number = 1): PortSpec<OutputPort> =>
    (setup) =>
      new OutputPort(setup, width),
  /** `initial` is what it reads until something drives it. */
  input:
    (width: number = 1, initial: number = 0): PortSpec<InputPort> =>
    (setup) =>
      new InputPort(setup, width, initial),
  /** `hz` is the frequency while unwired. */
  clockInput:
    (hz: number): PortSpec<ClockInputPort> =>
    (setup) =>
      new ClockInputPort(setup, hz),
  clockOutput: (): PortSpec<ClockOutputPort> => (setup) => new ClockOutputPort(setup),
  spiMaster: (): PortSpec<SpiMasterPort> => (setup) => new SpiMasterPort(setup),
  spiDevice: (): PortSpec<SpiDevicePort> => (setup) => new SpiDevicePort(setup),
  streamOutput: (): PortSpec<StreamOutputPort> => (setup) => new StreamOutputPort(setup),
  streamInput: (): PortSpec<StreamInputPort> => (setup) => new StreamInputPort(setup),
  serial: (): PortSpec<SerialPort> => (setup) => new SerialPort(setup),
  provides:
    <Service>(protocol: Protocol<Service>): PortSpec<ServicePort<Service>> =>
    (setup) =>
      new ServicePort(setup, protocol),
  uses:
    <Service>(protocol: Protocol<Service>): PortSpec<ServiceUserPort<Service>> =>
    (setup) =>
      new ServiceUserPort(setup, protocol),
  /** Boards name the elements `name[0]`, `name[1]` and so on. */
  array:
    <Element extends Port>(count: number, element: PortSpec<Element>): PortSpec<readonly Element[]> =>
    (setup) =>
      Array.from({ length: count }, (_, index) => element({ ...setup, name: `${setup.name}[${index}]` })),
};
