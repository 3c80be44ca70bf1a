import type { Signal } from '@zynqsim/core-bus';
import type { Module, Pin } from '../design/design.js';
import type { Bit } from '../design/nets.js';
import type { BoardDraft, InstanceDraft } from './draft.js';
import { EMIO_PINS, Glue, join, WORD } from './glue.js';

/** The GIC's IDs for IRQ_F2P[0] to [15] (TRM table 7-4). */
const FABRIC_IDS = [61, 62, 63, 64, 65, 66, 67, 68, 84, 85, 86, 87, 88, 89, 90, 91];

function bitsAt({ nets }: BoardDraft, pin: Pin | undefined, width: number): Bit[] {
  const count = pin ? Math.min(width, nets.widthAt(pin)) : 0;
  return Array.from({ length: count }, (_, index) => nets.bitAt(pin, index));
}

function wireProcessingSystem(draft: BoardDraft, glue: Glue): void {
  const { ps, nets } = draft;
  const pins = ps.fabricInputs?.pins;
  const instance = draft.inPreset('gic');
  const fabric = bitsAt(draft, pins?.get('irq_f2p'), FABRIC_IDS.length);
  // The PS wrapper keeps the order in REVERSE mode too, but puts a narrow bus at the top.
  const first = ps.reversesInterrupts ? FABRIC_IDS.length - fabric.length : 0;
  for (const [index, bit] of fabric.entries())
    glue.driveBit({ instance, port: `irq[${FABRIC_IDS[first + index]}]` }, bit);
  if (ps.reversesInterrupts && fabric.some((bit) => typeof bit === 'object')) {
    draft.warn(
      'interrupts-reversed',
      undefined,
      "IRQ_F2P is in REVERSE mode. The wiring gives its highest bit ID 91, and the board follows the wiring; some releases of the vendor's xparameters.h give 91 to bit 0.",
    );
  }
  for (const unit of [0, 1]) {
    glue.driveBit({ instance, port: `legacyIrq[${unit}]` }, nets.bitAt(pins?.get(`core${unit}_nirq`), 0));
    glue.driveBit({ instance, port: `legacyFiq[${unit}]` }, nets.bitAt(pins?.get(`core${unit}_nfiq`), 0));
  }
  for (const [index, bit] of bitsAt(draft, pins?.get('gpio_i'), EMIO_PINS).entries()) {
    if (bit === 1 || glue.isModelled([bit]))
      glue.driveBit({ instance: draft.inPreset('gpio'), port: `emio_i[${index}]` }, bit);
  }
}

function wireModel(draft: BoardDraft, glue: Glue, module: Module, instance: InstanceDraft): void {
  for (const port of instance.ports?.values() ?? []) {
    if (port.kind !== 'input' || port.name === 'reset') continue;
    const { width, value } = port as Signal;
    const [, name, index] = /^(.*?)(?:\[(\d+)\])?$/.exec(port.name) ?? [];
    const pin = module.pins.get(name.toLowerCase());
    if (pin?.direction !== 'in') continue;
    const sink = { instance, port: port.name };
    const driver = draft.nets.driverOf(pin);
    const isBlock = driver && driver.module !== draft.design.outside && draft.byModule.has(driver.module);
    const whole = isBlock && glue.outputOf(driver);
    if (index !== undefined) glue.driveBit(sink, draft.nets.bitAt(pin, Number(index)), value);
    else if (whole) join(whole, sink);
    else glue.driveWord(sink, bitsAt(draft, pin, width));
  }
}

/** Keeps the wires that come straight from a model in the PL, for the day that the placeholder gets one. */
function wirePlaceholder(draft: BoardDraft, glue: Glue, module: Module, instance: InstanceDraft): void {
  // xparameters numbers an INTC's inputs, whether or not it has a model.
  const inputs = module.type === 'axi_intc' ? module.pins.get('intr') : undefined;
  for (const [index, bit] of bitsAt(draft, inputs, WORD).entries())
    glue.driveBit({ instance, port: `intr[${index}]` }, bit);
  for (const pin of module.pins.values()) {
    const driver = pin.direction === 'in' && pin !== inputs ? draft.nets.driverOf(pin) : undefined;
    const source = driver && glue.outputOf(driver);
    const port = instance.portNamed(pin.name, 'input');
    if (source?.instance.ports && port) join(source, { instance, port });
  }
}

/** Wires interrupts and other plain signals. */
export function wireSignals(draft: BoardDraft): void {
  const glue = new Glue(draft);
  wireProcessingSystem(draft, glue);
  for (const [module, instance] of draft.byModule) {
    if (!instance.isPlaceholder) wireModel(draft, glue, module, instance);
    else if (module !== draft.design.outside) wirePlaceholder(draft, glue, module, instance);
  }
}
