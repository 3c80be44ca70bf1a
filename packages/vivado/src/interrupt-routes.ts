import type { Wire } from '@zynqsim/board';

/** As much of a board's instances as tells where interrupts go. */
export type WiredInstances = ReadonlyMap<
  string,
  { readonly type?: string; readonly connect?: Readonly<Record<string, Wire | null>> }
>;

export interface InterruptRoute {
  readonly instance: string;
  readonly port: string;
  /** `gic`, or the name of an AXI INTC. */
  readonly controller: string;
  /** The controller's port. */
  readonly input: string;
  /** The GIC's ID, or the INTC's input number. */
  readonly id: number;
  /** The gate that the source passes last, if it is not wired straight. */
  readonly through?: string;
}

/** The IDs under which the GIC takes the cores' private pins (TRM table 7-3). */
const LEGACY_IDS: Readonly<Record<string, number>> = { legacyIrq: 31, legacyFiq: 28 };
const MOST_SOURCES = 256;

export function splitEnd(end: string): [instance: string, port: string] {
  const dot = end.indexOf('.');
  return dot < 0 ? [end, ''] : [end.slice(0, dot), end.slice(dot + 1)];
}

/** Every wire, both ways round, as `instance.port` to the far ends. */
export function wireEnds(instances: WiredInstances): Map<string, string[]> {
  const ends = new Map<string, string[]>();
  const note = (near: string, far: string): unknown => ends.get(near)?.push(far) ?? ends.set(near, [far]);
  for (const [name, { connect = {} }] of instances) {
    for (const [port, wire] of Object.entries(connect)) {
      for (const far of [wire].flat()) {
        if (typeof far !== 'string' || !far.includes('.')) continue;
        note(`${name}.${port}`, far);
        note(far, `${name}.${port}`);
      }
    }
  }
  return ends;
}

function idOf(type: string | undefined, instance: string, port: string): number | undefined {
  const [, name, index] = /^(\w+)\[(\d+)\]$/.exec(port) ?? [];
  if (instance === 'gic')
    return name === 'irq' ? Number(index) : Object.hasOwn(LEGACY_IDS, name) ? LEGACY_IDS[name] : undefined;
  if (type !== 'axi_intc') return undefined;
  // A cascade takes the place of the last input.
  return name === 'intr' ? Number(index) : port === 'irq_in' ? 31 : undefined;
}

/** Each interrupt source with the controller input that it reaches, the GIC's first, in the order of the IDs. */
export function interruptRoutes(
  instances: WiredInstances,
  typeOf: (name: string) => string | undefined = (name) => instances.get(name)?.type,
): InterruptRoute[] {
  const ends = wireEnds(instances);
  const routes: InterruptRoute[] = [];
  for (const [end, nearest] of ends) {
    const [controller, input] = splitEnd(end);
    const id = idOf(typeOf(controller), controller, input);
    if (id === undefined) continue;
    const [first] = splitEnd(nearest[0]);
    const through = instances.get(first)?.type === 'logic-gate' ? { through: first } : {};
    const sources = new Set(nearest);
    for (const source of sources) {
      if (sources.size > MOST_SOURCES) break;
      const [instance, port] = splitEnd(source);
      const type = instances.get(instance)?.type;
      if (type === 'logic-gate') {
        for (let index = 0; index < MOST_SOURCES; index++)
          for (const far of ends.get(`${instance}.in[${index}]`) ?? []) sources.add(far);
      } else if (type === 'bit-slice') {
        const [owner, wide] = splitEnd(ends.get(`${instance}.in`)?.[0] ?? source);
        routes.push({
          instance: owner,
          port: wide + port.replace(/^out/, ''),
          controller,
          input,
          id,
          ...through,
        });
      } else routes.push({ instance, port, controller, input, id, ...through });
    }
  }
  const order = ({ controller }: InterruptRoute): string => (controller === 'gic' ? '' : controller);
  return routes.sort((a, b) => (order(a) === order(b) ? a.id - b.id : order(a) < order(b) ? -1 : 1));
}
