import type { Pin } from '../design/design.js';
import { type Bit, type GateBit, type PinBit, sourcesOf } from '../design/nets.js';
import { PS_DRIVERS } from '../drivers/lookup.js';
import type { BoardDraft, InstanceDraft } from './draft.js';

const TRIGGERS = ['EDGE_RISING', 'EDGE_FALLING', 'LEVEL_LOW'];
/** The widest signal that a port carries. */
export const WORD = 32;

export interface End {
  readonly instance: InstanceDraft;
  readonly port: string;
}

export function join(source: End, { instance, port }: End): void {
  source.instance.wire(source.port, `${instance.name}.${port}`);
  instance.needed = true;
}

/** Drives the board's inputs from the design's bits. Glue logic becomes blocks only where a wire cannot stand for it. */
export class Glue {
  private readonly gates: Map<GateBit, End> = new Map();
  private readonly slices: Map<string, InstanceDraft> = new Map();

  constructor(private readonly draft: BoardDraft) {}

  /** The port that carries a pin, or for the PS's EMIO pins the one for bit `index`. */
  outputOf({ module, name }: Pin, index: number = 0): End | undefined {
    const { ps, byModule } = this.draft;
    const [emio] = ps.modules.has(module)
      ? PS_DRIVERS.flatMap((driver) => driver.outputAt?.(name, index) ?? [])
      : [];
    if (emio) return { instance: this.draft.inPreset(emio.device), port: emio.port };
    const instance = byModule.get(module);
    const port = instance?.portNamed(name, 'output');
    return instance && port !== undefined && (index < WORD || instance.isPlaceholder)
      ? { instance, port }
      : undefined;
  }

  /** Whether any of these bits depends on a model. */
  isModelled(bits: readonly Bit[]): boolean {
    return sourcesOf(bits).some(
      ({ pin, index }) => this.outputOf(pin, index)?.instance.isPlaceholder === false,
    );
  }

  /** Records that the board has the wires from these bits to `input`, as far as they start at a port. */
  noteWired(bits: readonly Bit[], input: Pin | undefined): void {
    for (const { pin, index } of sourcesOf(bits))
      if (this.outputOf(pin, index)) this.draft.keepWire(pin, input);
  }

  /** The input stays free, but its block can name the placeholders that drive it on the real board. */
  noteUnwired(bits: readonly Bit[], { instance, port }: End): void {
    const { design, byModule } = this.draft;
    for (const module of new Set(sourcesOf(bits).map(({ pin }) => pin.module))) {
      const source = module === design.outside ? undefined : byModule.get(module);
      if (!source?.isPlaceholder) continue;
      source.parameters.drives ??= [];
      (source.parameters.drives as string[]).push(`${instance.name}.${port}`);
      source.needed = true;
    }
  }

  /** `idle` is the level at which the input means that nothing is happening. */
  driveBit(sink: End, bit: Bit, idle: number = 0): void {
    if (typeof bit === 'number' && bit !== idle) sink.instance.tie(sink.port, bit);
    if (typeof bit !== 'object') return;
    const source = bit.kind === 'gate' ? this.gateFor(bit, idle) : this.sourceFor(bit);
    if (source) join(source, sink);
  }

  /** Drives a port as the design drives one bit of `input`. */
  drivePin(sink: End, input: Pin | undefined, index: number = 0, idle: number = 0): void {
    const bit = this.draft.nets.bitAt(input, index);
    this.driveBit(sink, bit, idle);
    this.noteWired([bit], input);
  }

  /** Drives a port from bits that come from several places. If no model drives any, it stays free for a test to set. */
  driveWord(sink: End, bits: readonly Bit[], input: Pin): void {
    if (!this.isModelled(bits)) {
      this.noteUnwired(bits, sink);
      if (bits.includes(1))
        sink.instance.tie(
          sink.port,
          bits.reduce<number>((sum, bit, index) => sum + (bit === 1 ? 2 ** index : 0), 0),
        );
      return;
    }
    this.noteWired(bits, input);
    if (bits.length === 1) this.driveBit(sink, bits[0]);
    else {
      const instance = this.draft.add(`${sink.instance.name}_${sink.port}`, 'bit-concat', {
        width: bits.length,
      });
      join({ instance, port: 'out' }, sink);
      for (const [index, bit] of bits.entries()) this.driveBit({ instance, port: `in[${index}]` }, bit);
    }
  }

  private gateFor(bit: GateBit, idle: number): End {
    const made = this.gates.get(bit);
    if (made) return made;
    const { module, index, operation, inputs } = bit;
    // An inverted source rests high, and a placeholder must not look like one that is asserted.
    const resting = operation === 'not' ? 1 - idle : operation === 'xor' ? 0 : idle;
    const parameters = { operation, inputs: inputs.length, ...(resting === 1 && { idle: 1 }) };
    const instance = this.draft.add(
      index === 0 ? module.name : `${module.name}_bit${index}`,
      'logic-gate',
      parameters,
    );
    this.gates.set(bit, { instance, port: 'out' });
    for (const [number, input] of inputs.entries())
      this.driveBit({ instance, port: `in[${number}]` }, input, resting);
    return { instance, port: 'out' };
  }

  private sourceFor({ pin, index }: PinBit): End | undefined {
    const output = this.outputOf(pin, index);
    if (!output) return undefined;
    const { instance } = output;
    const width = pin.width ?? 1;
    if (instance.ports && width > 1)
      return {
        instance: this.sliceOf(output, Math.min(WORD, width)),
        port: `out[${index}]`,
      };
    const port = instance.isPlaceholder && width > 1 ? `${output.port}[${index}]` : output.port;
    if (pin.sensitivity && TRIGGERS.includes(pin.sensitivity)) instance.triggers.set(port, pin.sensitivity);
    return { instance, port };
  }

  private sliceOf(source: End, width: number): InstanceDraft {
    const key = `${source.instance.name}.${source.port}`;
    let instance = this.slices.get(key);
    if (!instance) {
      instance = this.draft.add(key, 'bit-slice', { width });
      join(source, { instance, port: 'in' });
      this.slices.set(key, instance);
    }
    return instance;
  }
}
