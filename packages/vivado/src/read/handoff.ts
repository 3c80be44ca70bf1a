import { InputError } from '@zynqsim/core-bus';
import { type BusInterface, type Design, type Module, type Pin, parseNumber } from '../design/design.js';
import { LIMITS } from './limits.js';
import { type Attributes, type Children, XmlReader } from './xml.js';

const COUNTED = {
  modules: 'modules',
  interfaces: 'bus interfaces',
  pins: 'pins',
  portMaps: 'port maps',
  parameters: 'parameters',
  ranges: 'address ranges',
} as const;

/** Counts one more of what a design may hold only so many of. */
type Tally = (kind: keyof typeof COUNTED) => void;

function createTally(): Tally {
  const counts = { modules: 0, interfaces: 0, pins: 0, portMaps: 0, parameters: 0, ranges: 0 };
  return (kind) => {
    if (++counts[kind] > LIMITS[kind])
      throw new InputError(`the design has more than ${LIMITS[kind]} ${COUNTED[kind]}.`);
  };
}

const NOT_CONNECTED = '__NOC__';
const LONGEST_NAME = 1000;
/** Enough for a constant of 4,096 bits. Longer values are tables of coefficients, which nothing reads. */
const LONGEST_VALUE = 5000;

/** The parser builds a value from pieces, which cost many times its length until a scan joins them. */
function compact(text: string, longest: number): string {
  return text.length > longest ? '' : text.trim();
}

/** A name from the file, fit to be shown on a terminal. */
function nameFrom(text: string | undefined): string {
  return (text ?? '').slice(0, LONGEST_NAME).replace(/\p{Cc}/gu, '?');
}

function optionalName(text: string | undefined): string | undefined {
  return text && text !== NOT_CONNECTED ? nameFrom(text) : undefined;
}

function emptyModule({ INSTANCE, FULLNAME, MODTYPE, VLNV, BDTYPE, BD }: Attributes): Module {
  return {
    name: nameFrom(INSTANCE),
    path: optionalName(FULLNAME),
    type: nameFrom(MODTYPE) || 'unknown',
    vlnv: optionalName(VLNV),
    contains: BDTYPE === 'BLOCK_CONTAINER' ? optionalName(BD) : undefined,
    parameters: new Map(),
    pins: new Map(),
    interfaces: [],
    ranges: [],
  };
}

function readPins(module: Module, input: string, output: string, tally: Tally): Children {
  return {
    PORT({ NAME, DIR, SIGNAME, SIGIS, LEFT, RIGHT, CLKFREQUENCY, SENSITIVITY }): undefined {
      tally('pins');
      const width = Math.abs(Number(LEFT) - Number(RIGHT)) + 1;
      const role = SIGIS?.toLowerCase();
      const pin: Pin = {
        module,
        name: nameFrom(NAME),
        direction: DIR === input ? 'in' : DIR === output ? 'out' : 'both',
        net: (SIGNAME !== NOT_CONNECTED && compact(SIGNAME ?? '', 10 * LONGEST_VALUE)) || undefined,
        width: Number.isSafeInteger(width) ? width : undefined,
        role: role === 'clk' ? 'clock' : role === 'interrupt' ? 'interrupt' : 'other',
        hz: parseNumber(CLKFREQUENCY),
        sensitivity: optionalName(SENSITIVITY),
      };
      module.pins.set(pin.name.toLowerCase(), pin);
    },
  };
}

function readRanges({ ranges }: Module, tally: Tally): Children {
  return {
    MEMRANGE(range): undefined {
      tally('ranges');
      const [base, high] = [range.BASEVALUE, range.HIGHVALUE].map((text) => parseNumber(text) ?? Number.NaN);
      if (!Number.isInteger(base) || !Number.isInteger(high) || base < 0 || high < base) {
        throw new InputError(
          `the address range of ${nameFrom(range.INSTANCE)} has no valid base and high address.`,
        );
      }
      ranges.push({
        base,
        size: high - base + 1,
        target: nameFrom(range.INSTANCE),
        targetInterface: optionalName(range.SLAVEBUSINTERFACE),
        masterInterface: optionalName(range.MASTERBUSINTERFACE),
        baseName: nameFrom(range.BASENAME) || 'C_BASEADDR',
      });
    },
  };
}

function readInterfaces(module: Module, masters: RegExp, slaves: RegExp, tally: Tally): Children {
  return {
    BUSINTERFACE({ NAME, BUSNAME, TYPE = '', VLNV }): Children {
      const made: BusInterface = {
        module,
        name: nameFrom(NAME),
        bus: optionalName(BUSNAME),
        role: masters.test(TYPE) ? 'master' : slaves.test(TYPE) ? 'slave' : 'other',
        protocol: VLNV?.split(':')[2],
        pins: new Map(),
      };
      module.interfaces.push(made);
      tally('interfaces');
      return {
        PORTMAPS: () => ({
          PORTMAP({ LOGICAL, PHYSICAL = '' }): undefined {
            tally('portMaps');
            // The 2014 format gives only the pin, whose name ends in the protocol's.
            const logical = LOGICAL ?? PHYSICAL.slice(PHYSICAL.lastIndexOf('_') + 1);
            made.pins.set(logical.toUpperCase(), PHYSICAL.toLowerCase());
          },
        }),
      };
    },
  };
}

const MASTERS = /^(MASTER|INITIATOR)$/;
const SLAVES = /^(SLAVE|TARGET)$/;

function readModule(module: Module, tally: Tally): Children {
  return {
    PARAMETERS: () => ({
      PARAMETER({ NAME = '', VALUE = '' }): undefined {
        tally('parameters');
        // The HDL's parameters come first; the GUI's lower-case twins follow and may be stale.
        const name = compact(NAME, LONGEST_VALUE).toUpperCase();
        if (!module.parameters.has(name)) module.parameters.set(name, compact(VALUE, LONGEST_VALUE));
      },
    }),
    PORTS: () => readPins(module, 'I', 'O', tally),
    BUSINTERFACES: () => readInterfaces(module, MASTERS, SLAVES, tally),
    MEMORYMAP: () => readRanges(module, tally),
  };
}

function readSystem(design: Design): Children {
  const tally = createTally();
  return {
    SYSTEMINFO({ NAME, ARCH, DEVICE, BOARD }): undefined {
      design.name = nameFrom(NAME) || design.name;
      design.architecture = nameFrom(ARCH);
      design.device = nameFrom(DEVICE);
      design.board = optionalName(BOARD);
    },
    EXTERNALPORTS: () => readPins(design.outside, 'O', 'I', tally),
    EXTERNALINTERFACES: () => readInterfaces(design.outside, SLAVES, MASTERS, tally),
    MODULES: () => ({
      MODULE(attributes): Children {
        const module = emptyModule(attributes);
        tally('modules');
        design.modules.push(module);
        return readModule(module, tally);
      },
    }),
  };
}

/** Parses a hand-off file that `feed` gives piece by piece. */
export function readHandoff(feed: (take: (piece: Uint8Array) => void) => void, member?: string): Design {
  let design: Design | undefined;
  const root: Children = {
    EDKSYSTEM({ VIVADOVERSION }): Children {
      design = {
        name: 'design',
        vivado: nameFrom(VIVADOVERSION),
        architecture: '',
        device: '',
        board: undefined,
        modules: [],
        outside: emptyModule({ INSTANCE: 'outside', MODTYPE: 'logic outside the block design' }),
      };
      return readSystem(design);
    },
  };
  const reader = new XmlReader(root, member);
  feed((piece) => reader.write(piece));
  reader.end();
  if (!design)
    throw new InputError('this XML is not a Vivado hand-off file: its root is not EDKSYSTEM.', {
      place: member,
    });
  return design;
}
