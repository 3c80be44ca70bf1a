import { PLACEHOLDER_TYPE } from '@zynqsim/board';
import { type AnyBlockDefinition, isInputError, type Port, System, schemaOf } from '@zynqsim/core-bus';
import { isVendorIp, type Module, numberOf, parseNumber } from '../design/design.js';
import { glueOf } from '../design/nets.js';
import { headerParametersOf } from '../drivers/lookup.js';
import { type BoardDraft, InstanceDraft } from './draft.js';

const PLUMBING =
  /^(axi_(interconnect|crossbar|switch|protocol_converter|register_slice|clock_converter|dwidth_converter|data_fifo|mmu)|smartconnect|proc_sys_reset|lmb_v10)$/;

/** A stream interconnect with one input and one output only converts widths and clocks. */
export function passesStreamThrough(module: Module): boolean {
  const isRouter = module.type === 'axis_interconnect' && isVendorIp(module);
  return isRouter && numberOf(module, 'NUM_SI') === 1 && numberOf(module, 'NUM_MI') === 1;
}

/** Whether all that the module does is already said by the board's maps and wires. */
function needsNoInstance(module: Module): boolean {
  return (
    glueOf(module) !== undefined ||
    passesStreamThrough(module) ||
    (isVendorIp(module) && PLUMBING.test(module.type))
  );
}

/** The size of the memory behind a BRAM controller: what the Address Editor gave it. */
function memorySizes({ design }: BoardDraft): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const { ranges } of design.modules) {
    for (const { target, size, baseName } of ranges)
      if (!baseName.includes('CTRL')) sizes.set(target, Math.max(size, sizes.get(target) ?? 0));
  }
  return sizes;
}

/** Only upper-case keys come from the export, so it can never set a parameter that names a file. */
function parametersFor(
  block: AnyBlockDefinition,
  module: Module,
  size: number | undefined,
): Record<string, unknown> {
  const declared = Object.keys(schemaOf(block.config).properties ?? {});
  const parameters: Record<string, unknown> = {};
  for (const key of declared) {
    const text = /^[A-Z][A-Z0-9_]*$/.test(key) ? module.parameters.get(key) : undefined;
    if (text === undefined) continue;
    const value = parseNumber(text);
    // Masks stay in hex, where they can be read.
    parameters[key] = value === undefined || (value > 9 && /^0x[0-9a-f]{1,8}$/i.test(text)) ? text : value;
  }
  if (declared.includes('size')) parameters.size = size ?? 0x1000;
  return parameters;
}

function originOf(module: Module, instance: InstanceDraft): Record<string, unknown> {
  const wanted = isVendorIp(module) ? headerParametersOf(module.type) : [];
  const extra = wanted
    .filter((key) => !(key in instance.parameters))
    .map((key) => [key, numberOf(module, key)] as const)
    .filter(([, value]) => value !== undefined);
  return {
    ip: module.vlnv ?? module.type,
    name: module.name === instance.name ? undefined : module.name,
    path: module.path === `/${module.name}` ? undefined : module.path,
    parameters: extra.length > 0 ? Object.fromEntries(extra) : undefined,
  };
}

/** Makes an instance for each module: a model where a block accepts its configuration, or else a placeholder. */
export function addInstances(draft: BoardDraft, blocks: readonly AnyBlockDefinition[]): void {
  const types = new Map(blocks.map((block) => [block.type, block]));
  const sizes = memorySizes(draft);
  const { design, ps } = draft;
  let trial: System | undefined;

  const modelled = (module: Module, name: string): InstanceDraft | undefined => {
    const block = isVendorIp(module) ? types.get(module.type) : undefined;
    if (!block) return undefined;
    const parameters = parametersFor(block, module, sizes.get(module.name));
    try {
      trial ??= new System();
      const ports = [...trial.add(name, block, parameters).allPorts.values()];
      return new InstanceDraft(
        name,
        block.type,
        parameters,
        new Map<string, Port>(ports.map((port) => [port.name.toLowerCase(), port])),
      );
    } catch (error) {
      if (!isInputError(error)) throw error;
      draft.warn(
        'configuration-not-modelled',
        name,
        `${name} is a placeholder, because the ${block.type} model refuses its configuration: ${error.message}`,
      );
      return undefined;
    }
  };

  const modules = [...design.modules, design.outside].filter(
    (module) => !ps.modules.has(module) && !needsNoInstance(module),
  );
  // A name that can stand as it is goes first, so that `my-gpio` does not take the name of `my_gpio`.
  const isOdd = ({ name }: Module): number => Number(/\W/.test(name));
  const names = new Map(
    modules.toSorted((a, b) => isOdd(a) - isOdd(b)).map((module) => [module, draft.claimName(module.name)]),
  );
  for (const module of modules) {
    const name = names.get(module) as string;
    const instance = modelled(module, name) ?? new InstanceDraft(name, PLACEHOLDER_TYPE, { ip: module.type });
    instance.needed = !instance.isPlaceholder;
    // The vendor's header names the design's own pins after the design.
    instance.origin = module === design.outside ? { name: design.name } : originOf(module, instance);
    draft.instances.push(instance);
    draft.byModule.set(module, instance);
  }
}
