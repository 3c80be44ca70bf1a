import type { DebugCore } from '@zynqsim/core-bus';
import { fromHex, toHex } from '../text/bytes.js';

/** A register as GDB numbers them: by position in the target description. Its value is one or two words. */
interface DebugRegister {
  readonly feature: 'core' | 'vfp';
  readonly name: string;
  readonly type: string;
  readonly words: 1 | 2;
  get(core: DebugCore, word: number): number;
  set(core: DebugCore, word: number, value: number): void;
}

function general(index: number): DebugRegister {
  const [name, type] = { 13: ['sp', 'data_ptr'], 14: ['lr', 'uint32'], 15: ['pc', 'code_ptr'] }[index] ?? [
    `r${index}`,
    'uint32',
  ];
  return {
    feature: 'core',
    name,
    type,
    words: 1,
    get: (core) => core.getRegister(index),
    set: (core, _, value) => core.setRegister(index, value),
  };
}

function double(index: number): DebugRegister {
  return {
    feature: 'vfp',
    name: `d${index}`,
    type: 'ieee_double',
    words: 2,
    get: (core, word) => core.getVfpWord(2 * index + word),
    set: (core, word, value) => core.setVfpWord(2 * index + word, value),
  };
}

function status(feature: DebugRegister['feature'], name: 'cpsr' | 'fpscr'): DebugRegister {
  return {
    feature,
    name,
    type: 'uint32',
    words: 1,
    get: (core) => core[name],
    set(core: DebugCore, _word: number, value: number): void {
      core[name] = value;
    },
  };
}

export const REGISTERS: readonly DebugRegister[] = [
  ...Array.from({ length: 16 }, (_, index) => general(index)),
  status('core', 'cpsr'),
  ...Array.from({ length: 32 }, (_, index) => double(index)),
  status('vfp', 'fpscr'),
];

function featureXml(feature: DebugRegister['feature']): string {
  const registers = REGISTERS.filter((register) => register.feature === feature).map(
    ({ name, words, type }) =>
      `<reg name="${name}" bitsize="${32 * words}" type="${type}"${feature === 'vfp' ? ' group="float"' : ''}/>`,
  );
  return `<feature name="org.gnu.gdb.arm.${feature}">${registers.join('')}</feature>`;
}

/** GDB manual, appendix G.5.3. From the VFP feature GDB derives s0-s31, and from the empty NEON one q0-q15. */
export const TARGET_DESCRIPTION: string = `<?xml version="1.0"?><!DOCTYPE target SYSTEM "gdb-target.dtd"><target version="1.0"><architecture>arm</architecture><osabi>none</osabi>${featureXml('core')}${featureXml('vfp')}<feature name="org.gnu.gdb.arm.neon"/></target>`;

export function readRegisters(core: DebugCore, registers: readonly DebugRegister[]): string {
  const values = registers.flatMap((register) =>
    Array.from({ length: register.words }, (_, word) => register.get(core, word)),
  );
  return toHex(new Uint8Array(Uint32Array.from(values).buffer));
}

/** False if `digits` is not exactly as long as the registers. */
export function writeRegisters(
  core: DebugCore,
  registers: readonly DebugRegister[],
  digits: string,
): boolean {
  const bytes = new DataView(fromHex(digits).buffer);
  const words = registers.flatMap((register) =>
    Array.from({ length: register.words }, (_, word) => ({ register, word })),
  );
  if (bytes.byteLength !== 4 * words.length) return false;
  words.forEach(({ register, word }, index) => {
    const value = bytes.getUint32(4 * index, true);
    if (value !== register.get(core, word) >>> 0) register.set(core, word, value);
  });
  return true;
}
