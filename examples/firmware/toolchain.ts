import { execFile } from 'node:child_process';
import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** How one ELF is built. Paths are relative to the folder that holds the manifest. */
export interface ElfSpec {
  /** C and assembly files. The default is the ELF's name with `.c`. */
  readonly sources?: readonly string[];
  /** Macros. Those that start with `RT_` also configure the runtime. */
  readonly defines?: Readonly<Record<string, string | number>>;
  /** Further compiler flags for the program's own sources, such as `-O0` or `-mthumb`. */
  readonly flags?: readonly string[];
  /** `ddr` (the default), `ocm`, or the path of a linker script. */
  readonly memory?: string;
  /** The address to link at, in place of the start of that memory. */
  readonly load?: string;
  /** Keep DWARF information. */
  readonly debug?: boolean;
  /** Link the toolchain's C and maths libraries. */
  readonly libc?: boolean;
  /** False leaves the runtime out, start-up code included. */
  readonly runtime?: boolean;
}

export const firmwareRoot: string = fileURLToPath(new URL('.', import.meta.url));
const MANIFEST = 'firmware.json';
const SPEC_KEYS = ['sources', 'defines', 'flags', 'memory', 'load', 'debug', 'libc', 'runtime'];
const TARGET = ['-mcpu=cortex-a9', '-marm', '-mfpu=vfpv3', '-mfloat-abi=hard'];
const COMPILE = [
  '-std=gnu11',
  '-O2',
  '-Wall',
  '-Wextra',
  '-Werror',
  '-ffunction-sections',
  '-fdata-sections',
];
const LINK = [
  '-nostdlib',
  '-Wl,--gc-sections,--nmagic,--build-id=none,--no-warn-rwx-segments,-z,noexecstack',
];

/** The folders below `root` that hold a manifest, as paths relative to it. */
export function firmwareFolders(root: string = firmwareRoot): string[] {
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => basename(path) === MANIFEST)
    .map((path) => join(path, '..'))
    .sort();
}

/** Reads a folder's manifest and applies its `defaults` to each of its `elfs`. */
export function readManifest(folder: string): Map<string, ElfSpec> {
  const path = join(folder, MANIFEST);
  if (!existsSync(path)) throw new Error(`${path} does not exist`);
  const { defaults = {}, elfs = {} }: { defaults?: ElfSpec; elfs?: Record<string, ElfSpec> } = JSON.parse(
    readFileSync(path, 'utf8'),
  );
  const specs = new Map<string, ElfSpec>();
  for (const [name, own] of Object.entries(elfs)) {
    const spec = {
      ...defaults,
      ...own,
      defines: { ...defaults.defines, ...own.defines },
      flags: [...(defaults.flags ?? []), ...(own.flags ?? [])],
    };
    const unknown = Object.keys(spec).find((key) => !SPEC_KEYS.includes(key));
    if (unknown) throw new Error(`${path}: ${name} has the key "${unknown}"; use ${SPEC_KEYS.join(', ')}`);
    specs.set(name, spec);
  }
  if (specs.size === 0) throw new Error(`${path} lists nothing under "elfs"`);
  return specs;
}

/** Builds ELFs with arm-none-eabi-gcc, compiling each object once. The same sources give the same bytes anywhere. */
export class Toolchain {
  private readonly scratch = mkdtempSync(join(tmpdir(), 'zynqsim-firmware-'));
  private readonly objects = new Map<string, Promise<string>>();

  /** Builds every ELF of a folder's manifest into `outputFolder`, and returns their paths. */
  async buildFolder(folder: string, outputFolder: string = folder): Promise<string[]> {
    const outputs: string[] = [];
    for (const [name, spec] of readManifest(folder)) {
      outputs.push(await this.build(folder, spec, join(outputFolder, `${name}.elf`)));
    }
    return outputs;
  }

  /** Builds one ELF from sources in `folder`, and returns `output`. */
  async build(folder: string, spec: ElfSpec, output: string): Promise<string> {
    const local = (path: string): string => relative(firmwareRoot, resolve(folder, path));
    const defines = Object.entries(spec.defines ?? {}).map(([name, value]) => `-D${name}=${value}`);
    const debug = spec.debug ? ['-g'] : [];
    const ownFlags = [...debug, ...defines, ...(spec.libc ? [] : ['-ffreestanding']), ...(spec.flags ?? [])];
    const runtimeFlags = [...debug, ...defines.filter((flag) => flag.startsWith('-DRT_')), '-ffreestanding'];
    const sources = spec.sources ?? [`${basename(output, '.elf')}.c`];
    const objects = await Promise.all([
      ...runtimeSources(spec).map((source) => this.compile(source, runtimeFlags)),
      ...sources.map((source) => this.compile(local(source), ownFlags)),
    ]);
    const memory = spec.memory ?? 'ddr';
    await gcc([
      ...LINK,
      ...(spec.debug ? [] : ['-Wl,--strip-debug']),
      ...(spec.load ? [`-Wl,--defsym=__load=${spec.load}`] : []),
      ...['-Llib', '-T', memory.endsWith('.ld') ? local(memory) : `lib/${memory}.ld`],
      ...objects,
      ...(spec.libc ? ['-Wl,--start-group,-lm,-lc,-lnosys,-lgcc,--end-group'] : ['-lgcc']),
      ...['-o', resolve(output)],
    ]);
    chmodSync(output, 0o644);
    return output;
  }

  /** Deletes the intermediate objects. */
  dispose(): void {
    rmSync(this.scratch, { recursive: true, force: true });
  }

  private compile(source: string, flags: readonly string[]): Promise<string> {
    const key = [source, ...flags].join(' ');
    let object = this.objects.get(key);
    if (!object) {
      // The linker names an assembly file's symbols after the object, so its name must not vary.
      const output = join(mkdtempSync(join(this.scratch, 'object-')), `${basename(source)}.o`);
      const paths = [`-fdebug-prefix-map=${resolve(firmwareRoot)}=.`, '-Ilib'];
      object = gcc([...COMPILE, ...paths, ...flags, '-c', source, '-o', output]).then(() => output);
      this.objects.set(key, object);
    }
    return object;
  }
}

function runtimeSources(spec: ElfSpec): string[] {
  if (spec.runtime === false) return [];
  return readdirSync(join(firmwareRoot, 'lib'))
    .filter((name) => /\.[cS]$/.test(name) && !(spec.libc && name === 'string.c'))
    .sort()
    .map((name) => `lib/${name}`);
}

async function gcc(args: readonly string[]): Promise<void> {
  try {
    await promisify(execFile)('arm-none-eabi-gcc', [...TARGET, ...args], {
      cwd: firmwareRoot,
      env: { ...process.env, PWD: resolve(firmwareRoot) },
      maxBuffer: 1 << 26,
    });
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: string };
    throw new Error(
      code === 'ENOENT'
        ? 'arm-none-eabi-gcc is not installed (Debian and Ubuntu: gcc-arm-none-eabi, libnewlib-arm-none-eabi)'
        : stderr,
    );
  }
}
