import { type Assembler, Writer } from './assembler.js';
import { Type, Wasm } from './opcodes.js';

export interface ModuleParts {
  /** Functions of three parameters. They are imported from `host`, as is `memory`, and numbered from 0. */
  readonly services: readonly string[];
  readonly importsTable?: boolean;
  /** By exported name. */
  readonly functions: Readonly<Record<string, Assembler>>;
}

enum Section {
  Type = 1,
  Import = 2,
  Function = 3,
  Export = 7,
  Code = 10,
}

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
/** By type number: how many words a function takes. Each returns one. */
const PARAMETERS = [1, 3];
const FUNCTION = 0;
const ANY_MEMORY = [2, 0, 0];
const ANY_TABLE = [1, 0x70, 0, 0];

const name = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));

/** The binary format of a WebAssembly module. */
export function encodeModule({ services, importsTable, functions }: ModuleParts): Uint8Array<ArrayBuffer> {
  const module = new Writer().all(HEADER);
  const section = <Item>(
    id: Section,
    items: readonly Item[],
    write: (to: Writer, item: Item, index: number) => void,
  ): void => {
    const content = new Writer().unsigned(items.length);
    for (const [index, item] of items.entries()) write(content, item, index);
    module.byte(id).sized(content.bytes);
  };
  const imports = services.map((service): [string, number[]] => [service, [FUNCTION, PARAMETERS.indexOf(3)]]);
  imports.push(['memory', ANY_MEMORY]);
  if (importsTable) imports.push(['table', ANY_TABLE]);
  section(Section.Type, PARAMETERS, (to, count) =>
    to.byte(0x60).sized(new Array(count).fill(Type.I32)).sized([Type.I32]),
  );
  section(Section.Import, imports, (to, [field, description]) =>
    to.sized(name('host')).sized(name(field)).all(description),
  );
  section(Section.Function, Object.values(functions), (to, code) =>
    to.byte(PARAMETERS.indexOf(code.parameters)),
  );
  section(Section.Export, Object.keys(functions), (to, field, index) =>
    to
      .sized(name(field))
      .byte(FUNCTION)
      .byte(services.length + index),
  );
  section(Section.Code, Object.values(functions), (to, code) => {
    const body = new Writer().unsigned(code.locals.length);
    for (const type of code.locals) body.byte(1).byte(type);
    to.sized(body.all(code.bytes).byte(Wasm.End).bytes);
  });
  return module.bytes;
}
