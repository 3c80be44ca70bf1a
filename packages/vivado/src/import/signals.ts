import type { Signal } from '@zynqsim/core-bus';
import type { Module, Pin } from '../design/design.js';
import type { Bit } from '../design/nets.js';
import { EMIO_PINS } from '../drivers/xgpiops.js';
import type { BoardDraft, InstanceDraft } from './draft.js';
import { Glue, join, WORD } from './glue.js';

/** The GIC's IDs for IRQ_F2P[0] to [15] (TRM table 7-4). */
const FABRIC_IDS = [61, 62, 63, 64, 65, 66, 67, 68, 84, 85, 86, 87, 88, 89, 90, 91];

function bitsAt({ nets }: BoardDraft, pin: Pin | undefined, width: number): Bit[] {
  const count = pin ? Math.min(width, nets.widthAt(pin)) : 0;
  return Array.from({ length: count }, (_, index) => nets.bitAt(pin, index));
}

function wireProcessingSystem(draft: BoardDraft, glue: Glue): void {
  const { ps } = draft;
  const pins = ps.fabricInputs?.pins;
  const instance = draft.inPreset('gic');
  const fabric = bitsAt(draft, pins?.get('irq_f2p'), FABRIC_IDS.length);
  // The PS wrapper keeps the order in REVERSE mode too, but puts a narrow bus at the top.
  const first = ps.reversesInterrupts ? FABRIC_IDS.length - fabric.length : 0;
  for (const [index, bit] of fabric.entries())
    glue.driveBit({ instance, port: `irq[${FABRIC_IDS[first + index]}]` }, bit);
  glue.noteWired(fabric, pins?.get('irq_f2p'));
  if (ps.reversesInterrupts && fabric.length > 1 && fabric.some((bit) => typeof bit === 'object')) {
    draft.warn(
      'interrupts-reversed',
      undefined,
      "IRQ_F2P is in REVERSE mode. The wiring gives its highest bit ID 91, and the board follows the wiring; some releases of the vendor's xparameters.h give 91 to bit 0.",
    );
  }
  for (const unit of [0, 1]) {
    for (const kind of ['Irq', 'Fiq'])
      glue.drivePin(
        { instance, port: `legacy${kind}[${unit}]` },
        pins?.get(`core${unit}_n${kind.toLowerCase()}`),
      );
  }
  const emio = pins?.get('gpio_i');
  for (const [index, bit] of bitsAt(draft, emio, EMIO_PINS).entries()) {
    const sink = { instance: draft.inPreset('gpio'), port: `emio_i[${index}]` };
    if (bit === 1 || glue.isModelled([bit])) glue.drivePin(sink, emio, index);
    else glue.noteUnwired([bit], sink);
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
    if (index !== undefined) glue.drivePin(sink, pin, Number(index), value);
    else if (whole) {
      join(whole, sink);
      draft.keepWire(driver, pin);
    } else glue.driveWord(sink, bitsAt(draft, pin, width), pin);
  }
}

/** Keeps the wires that come straight from a model in the PL, for the day that the placeholder gets one. */
function wirePlaceholder(draft: BoardDraft, glue: Glue, module: Module, instance: InstanceDraft): void {
  // xparameters numbers an INTC's inputs, whether or not it has a model.
  const inputs = module.type === 'axi_intc' ? module.pins.get('intr') : undefined;
  for (const index of bitsAt(draft, inputs, WORD).keys())
    glue.drivePin({ instance, port: `intr[${index}]` }, inputs, index);
  if (inputs) draft.keepWire(draft.nets.driverOf(inputs), inputs);
  for (const pin of module.pins.values()) {
    const driver = pin.direction === 'in' && pin !== inputs ? draft.nets.driverOf(pin) : undefined;
    const source = driver && glue.outputOf(driver);
    const port = instance.portNamed(pin.name, 'input');
    if (!source?.instance.ports || !port) continue;
    join(source, { instance, port });
    draft.keepWire(driver, pin);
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
