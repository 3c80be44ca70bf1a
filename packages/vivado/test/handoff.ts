/** Writes small hand-off files for tests. A net is named after its driver, as `instance_pin`. */

type Attributes = Readonly<Record<string, string | number | undefined>>;

export interface ModuleSpec {
  readonly parameters?: Attributes;
  readonly pins?: readonly string[];
  readonly interfaces?: readonly string[];
  readonly ranges?: readonly string[];
  readonly attributes?: Attributes;
}

export function element(tag: string, attributes: Attributes, ...children: readonly string[]): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(
      ([name, value]) =>
        ` ${name}="${String(value).replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`,
    );
  return `<${tag}${written.join('')}>${children.join('\n')}</${tag}>\n`;
}

function pin(
  direction: string,
  name: string,
  net: string | undefined,
  width: number | undefined,
  more: Attributes,
): string {
  return element('PORT', {
    DIR: direction,
    NAME: name,
    SIGNAME: net,
    ...(width && { LEFT: width - 1, RIGHT: 0 }),
    ...more,
  });
}

export function input(name: string, net?: string, width?: number, more: Attributes = {}): string {
  return pin('I', name, net, width, more);
}

export function output(name: string, net?: string, width?: number, more: Attributes = {}): string {
  return pin('O', name, net, width, more);
}

export function bus(
  name: string,
  type: string,
  busName: string,
  protocol: string,
  pins: Attributes = {},
): string {
  const maps = Object.entries(pins).map(([LOGICAL, PHYSICAL]) => element('PORTMAP', { LOGICAL, PHYSICAL }));
  const attributes = {
    NAME: name,
    TYPE: type,
    BUSNAME: busName,
    VLNV: `xilinx.com:interface:${protocol}:1.0`,
  };
  return element('BUSINTERFACE', attributes, element('PORTMAPS', {}, ...maps));
}

export function range(
  target: string,
  slave: string | undefined,
  base: number,
  size: number = 0x1_0000,
  more: Attributes = {},
): string {
  const [BASEVALUE, HIGHVALUE] = [base, base + size - 1].map((address) => `0x${address.toString(16)}`);
  return element('MEMRANGE', {
    INSTANCE: target,
    SLAVEBUSINTERFACE: slave,
    BASENAME: 'C_BASEADDR',
    BASEVALUE,
    HIGHVALUE,
    ...more,
  });
}

/** `ip` is a VLNV, or the name of one of the vendor's IP. */
export function module(
  name: string,
  ip: string,
  { parameters = {}, pins = [], interfaces = [], ranges = [], attributes }: ModuleSpec = {},
): string {
  const vlnv = ip.includes(':') ? ip : `xilinx.com:ip:${ip}:1.0`;
  return element(
    'MODULE',
    { INSTANCE: name, FULLNAME: `/${name}`, MODTYPE: vlnv.split(':')[2], VLNV: vlnv, ...attributes },
    element(
      'PARAMETERS',
      {},
      ...Object.entries(parameters).map(([NAME, VALUE]) => element('PARAMETER', { NAME, VALUE })),
    ),
    element('PORTS', {}, pins.join('')),
    element('BUSINTERFACES', {}, interfaces.join('')),
    element('MEMORYMAP', {}, ranges.join('')),
  );
}

export function ps(spec: ModuleSpec = {}): string {
  const usual = {
    PCW_EN_UART1: 1,
    PCW_ACT_APU_PERIPHERAL_FREQMHZ: '666.666687',
    PCW_DDR_RAM_HIGHADDR: '0x1FFFFFFF',
  };
  return module('ps7', 'processing_system7', { ...spec, parameters: { ...usual, ...spec.parameters } });
}

/** Custom IP with one interrupt output, on the net of the same name. */
export function source(name: string, width?: number, more: Attributes = {}): string {
  return module(name, 'example.org:user:sensor:1.0', { pins: [output('irq', name, width, more)] });
}

/** Its output is the net of its name. Each input is a net, or a net and its width. */
export function concat(
  name: string,
  inputs: readonly (string | undefined | [string, number])[],
  ip: string = 'xlconcat',
): string {
  const widths = inputs.map((each) => (Array.isArray(each) ? each : ([each, 1] as const)));
  const total = widths.reduce((sum, [, width]) => sum + width, 0);
  return module(name, ip, {
    pins: [
      ...widths.map(([net, width], index) => input(`In${index}`, net, width)),
      output('dout', name, total),
    ],
  });
}

export function handoff(
  modules: readonly string[],
  outside: ModuleSpec = {},
  info: Attributes = {},
): Uint8Array {
  const root = element(
    'EDKSYSTEM',
    { VIVADOVERSION: '2023.2' },
    element('SYSTEMINFO', { ARCH: 'zynq', DEVICE: '7z020', NAME: 'design_1', ...info }),
    element('EXTERNALPORTS', {}, ...(outside.pins ?? [])),
    element('EXTERNALINTERFACES', {}, ...(outside.interfaces ?? [])),
    element('MODULES', {}, modules.join('')),
  );
  return new TextEncoder().encode(`<?xml version="1.0" encoding="UTF-8"?>\n${root}`);
}
