/** A block design as its hand-off file (.hwh) states it. */
export interface Design {
  name: string;
  vivado: string;
  /** `zynq`, `zynquplus` or an FPGA family. */
  architecture: string;
  device: string;
  board: string | undefined;
  readonly modules: Module[];
  /** The design's own ports, as a module seen from inside: an input of the design is an output here. */
  readonly outside: Module;
}

export interface Module {
  /** Unique: the path with underscores. */
  readonly name: string;
  readonly path: string | undefined;
  readonly type: string;
  /** vendor:library:name:version. */
  readonly vlnv: string | undefined;
  /** For a block design container, the name of the design in it. */
  readonly contains: string | undefined;
  /** By upper-case name. */
  readonly parameters: Map<string, string>;
  /** By lower-case name. */
  readonly pins: Map<string, Pin>;
  readonly interfaces: BusInterface[];
  /** What this module's masters can address. */
  readonly ranges: AddressRange[];
}

export interface Pin {
  readonly module: Module;
  readonly name: string;
  readonly direction: 'in' | 'out' | 'both';
  /** Pins with the same net are joined. In the 2014 format it may be `a & b`, highest bits first. */
  readonly net: string | undefined;
  /** Undefined where the file gives no bounds: one bit, or any width in the 2014 format. */
  readonly width: number | undefined;
  readonly role: 'clock' | 'interrupt' | 'other';
  readonly hz: number | undefined;
  readonly sensitivity: string | undefined;
}

export interface BusInterface {
  readonly module: Module;
  readonly name: string;
  /** Interfaces on the same bus are joined. */
  readonly bus: string | undefined;
  readonly role: 'master' | 'slave' | 'other';
  /** The name in its VLNV, such as `aximm`, `axis` or `bram`. The 2014 format gives none. */
  readonly protocol: string | undefined;
  /** The pins' lower-case names, by the protocol's upper-case names for them. */
  readonly pins: Map<string, string>;
}

export interface AddressRange {
  readonly base: number;
  readonly size: number;
  /** A module, or an interface of the design itself. */
  readonly target: string;
  readonly targetInterface: string | undefined;
  readonly masterInterface: string | undefined;
  /** The parameter that holds the base, such as C_S_AXI_BASEADDR. */
  readonly baseName: string;
}

/** A value as Vivado writes numbers: decimal, with an exponent, 0x, 0b, quoted bits, true or false. */
export function parseNumber(text: string | undefined): number | undefined {
  if (text === undefined || text.length > 300) return undefined;
  const value = text.trim().toLowerCase();
  if (value === 'true' || value === 'false') return Number(value === 'true');
  if (/^"[01]+"$/.test(value)) return Number.parseInt(value.slice(1, -1), 2);
  if (!/^(0x[0-9a-f]+|0b[01]+|-?\d+(\.\d*)?(e[+-]?\d+)?)$/.test(value)) return undefined;
  return Number.isFinite(Number(value)) ? Number(value) : undefined;
}

export function numberOf(module: Module | undefined, parameter: string): number | undefined {
  return parseNumber(module?.parameters.get(parameter));
}

/** False for a user's IP that merely shares a name with one of the vendor's. */
export function isVendorIp({ vlnv, contains }: Module): boolean {
  return (vlnv === undefined && contains === undefined) || /^xilinx\.com:(ip|inline_hdl):/.test(vlnv ?? '');
}

export function pinOf({ module, pins }: BusInterface, logical: string): Pin | undefined {
  return module.pins.get(pins.get(logical) ?? '');
}
