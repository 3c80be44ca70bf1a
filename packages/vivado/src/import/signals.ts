import type { Signal } from '@zynqsim/core-bus';
import type { Module, Pin } from '../design/design.js';
import { type Bit, type GateBit, type PinBit, sourcesOf } from '../design/nets.js';
import type { BoardDraft, InstanceDraft } from './draft.js';

/** The GIC's IDs for IRQ_F2P[0] to [15] (TRM table 7-4). */
const FABRIC_IDS = [61, 62, 63, 64, 65, 66, 67, 68, 84, 85, 86, 87, 88, 89, 90, 91];
const TRIGGERS = ['EDGE_RISING', 'EDGE_FALLING', 'LEVEL_LOW'];

interface Output {
  readonly instance: InstanceDraft;
  readonly port: string;
}

/** Wires interrupts and other plain signals. Glue logic becomes blocks only where a wire cannot stand for it. */
class SignalWirer {
  private readonly gates: Map<GateBit, Output> = new Map();
  private readonly slices: Map<Pin, InstanceDraft> = new Map();

  constructor(private readonly draft: BoardDraft) {}

  wireProcessingSystem(): void {
    const { ps, nets, gicConstants } = this.draft;
    const pins = ps.interruptInputs?.pins;
    const fabric = pins?.get('irq_f2p');
    const width = fabric ? Math.min(nets.widthAt(fabric), FABRIC_IDS.length) : 0;
    // The PS wrapper keeps the order in REVERSE mode too, but puts a narrow bus at the top.
    const first = ps.reversesInterrupts ? FABRIC_IDS.length - width : 0;
    const inputs = Array.from({ length: width }, (_, bit): [string, Bit] => [
      `irq[${FABRIC_IDS[first + bit]}]`,
      nets.bitAt(fabric, bit),
    ]);
    for (const core of [0, 1]) {
      inputs.push([`legacyIrq[${core}]`, nets.bitAt(pins?.get(`core${core}_nirq`), 0)]);
      inputs.push([`legacyFiq[${core}]`, nets.bitAt(pins?.get(`core${core}_nfiq`), 0)]);
    }
    for (const [port, bit] of inputs) this.drive(bit, 'gic', port, 0, gicConstants);
    if (ps.reversesInterrupts && width > 0)
      this.draft.warn(
        'interrupts-reversed',
        undefined,
        `IRQ_F2P is in REVERSE mode. The wiring gives its highest bit ID 91, and the board follows the wiring; some releases of the vendor's xparameters.h give 91 to bit 0.`,
      );
  }

  wireModel(module: Module, instance: InstanceDraft): void {
    for (const port of instance.ports?.values() ?? []) {
      if (port.kind !== 'input' || port.name === 'reset') continue;
      const { width, value } = port as Signal;
      const [, name, index] = /^(.*?)(?:\[(\d+)\])?$/.exec(port.name) ?? [];
      const pin = module.pins.get(name.toLowerCase());
      if (pin?.direction !== 'in') continue;
      if (index === undefined) this.driveWhole(pin, instance, port.name, width);
      else
        this.drive(
          this.draft.nets.bitAt(pin, Number(index)),
          instance.name,
          port.name,
          value,
          instance.connect,
        );
    }
  }

  /** Keeps the wires that come straight from a model, for the day that the placeholder gets one. */
  wirePlaceholder(module: Module, instance: InstanceDraft): void {
    for (const pin of module.pins.values()) {
      const driver = pin.direction === 'in' ? this.draft.nets.driverOf(pin) : undefined;
      const source = driver && this.outputOf(driver);
      if (!source || source.instance.isPlaceholder) continue;
      source.instance.wire(source.port, `${instance.name}.${instance.portNamed(pin.name, 'input')}`);
      instance.needed = true;
    }
  }

  private driveWhole(pin: Pin, instance: InstanceDraft, port: string, width: number): void {
    const { nets, design } = this.draft;
    const bits = Array.from({ length: width }, (_, index) => nets.bitAt(pin, index));
    const driver = nets.driverOf(pin);
    const whole = driver?.module !== design.outside && driver && this.outputOf(driver);
    if (whole) whole.instance.wire(whole.port, `${instance.name}.${port}`);
    else if (
      bits.some((bit) =>
        sourcesOf(bit).some((source) => this.outputOf(source.pin)?.instance.isPlaceholder === false),
      )
    ) {
      const concat = width > 1 && this.draft.add(`${instance.name}_${port}`, 'bit-concat', { width });
      if (!concat) this.drive(bits[0], instance.name, port, 0, instance.connect);
      else {
        concat.wire('out', `${instance.name}.${port}`);
        for (const [index, bit] of bits.entries())
          this.drive(bit, concat.name, `in[${index}]`, 0, concat.connect);
      }
    } else if (bits.includes(1)) {
      // Nothing modelled drives it, so it stays free for a test to set.
      instance.connect.set(
        port,
        bits.reduce<number>((sum, bit, index) => sum + (bit === 1 ? 2 ** index : 0), 0),
      );
    }
  }

  /** `idle` is the level at which the input means "nothing is happening". */
  private drive(
    bit: Bit,
    instance: string,
    port: string,
    idle: number,
    constants: Pick<Map<string, number>, 'set'> | InstanceDraft['connect'],
  ): void {
    if (bit === undefined) return;
    if (typeof bit === 'number') {
      if (bit !== idle) constants.set(port, bit);
      return;
    }
    const source = bit.kind === 'gate' ? this.gateFor(bit, idle) : this.sourceFor(bit, `${instance}.${port}`);
    source?.instance.wire(source.port, `${instance}.${port}`);
  }

  private gateFor(bit: GateBit, idle: number): Output {
    const made = this.gates.get(bit);
    if (made) return made;
    const { module, index, operation, inputs } = bit;
    // An inverted source rests high, and a placeholder must not look like one that is asserted.
    const resting = operation === 'not' ? 1 - idle : operation === 'xor' ? 0 : idle;
    const instance = this.draft.add(index === 0 ? module.name : `${module.name}_bit${index}`, 'logic-gate', {
      operation,
      inputs: inputs.length,
      ...(resting === 1 && { idle: 1 }),
    });
    this.gates.set(bit, { instance, port: 'out' });
    for (const [number, input] of inputs.entries())
      this.drive(input, instance.name, `in[${number}]`, resting, instance.connect);
    return { instance, port: 'out' };
  }

  private sourceFor({ pin, index }: PinBit, sink: string): Output | undefined {
    const output = this.outputOf(pin);
    if (!output || (index >= 32 && !output.instance.isPlaceholder)) {
      if (!/reset|rst/i.test(pin.name))
        this.draft.warn(
          'connection-not-modelled',
          undefined,
          `${pin.module.name}.${pin.name} drives ${sink}, but no model has that output, so the wire is left out.`,
        );
      return undefined;
    }
    const { instance } = output;
    const wide = (pin.width ?? 1) > 1;
    if (wide && !instance.isPlaceholder)
      return { instance: this.sliceOf(pin, output), port: `out[${index}]` };
    const port = wide ? `${output.port}[${index}]` : output.port;
    if (TRIGGERS.includes(pin.sensitivity ?? '')) instance.triggers.set(port, pin.sensitivity as string);
    return { instance, port };
  }

  private sliceOf(pin: Pin, { instance, port }: Output): InstanceDraft {
    let slice = this.slices.get(pin);
    if (!slice) {
      slice = this.draft.add(`${instance.name}_${port}`, 'bit-slice', {
        width: Math.min(32, pin.width ?? 1),
      });
      instance.wire(port, `${slice.name}.in`);
      this.slices.set(pin, slice);
    }
    return slice;
  }

  private outputOf({ module, name }: Pin): Output | undefined {
    const instance = this.draft.byModule.get(module);
    const port = instance?.portNamed(name, 'output');
    return instance && port !== undefined ? { instance, port } : undefined;
  }
}

export function wireSignals(draft: BoardDraft): void {
  const wirer = new SignalWirer(draft);
  wirer.wireProcessingSystem();
  for (const [module, instance] of draft.byModule) {
    if (!instance.isPlaceholder) wirer.wireModel(module, instance);
    else if (module !== draft.design.outside) wirer.wirePlaceholder(module, instance);
  }
}
