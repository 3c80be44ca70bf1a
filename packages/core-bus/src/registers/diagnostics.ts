import { type DiagnosticDefinition, defineDiagnostics, type Reporter } from '../diagnostics/define.js';
import { hex } from '../text/format.js';
import type { AnyRegisterMap, RegisterInfo } from './declare.js';

export const registerDiagnostics = defineDiagnostics({
  'unknown-register': {
    class: 'not-modelled',
    summary:
      "The firmware used an offset at which the model has no register. It reads 0 and ignores writes. If the hardware has none there either, this is reported as the firmware's mistake. Offsets that the manual defines as zero are silent.",
    cure: 'Check the offset and the base address. If the register exists on the hardware, the model lacks it.',
  },
  'unmodelled-field': {
    class: 'not-modelled',
    summary: 'The firmware set a field that the model stores but does not act on.',
    cure: 'Check what depends on this field on hardware.',
  },
});

const STRAY_ACCESS: DiagnosticDefinition = {
  ...registerDiagnostics['unknown-register'],
  class: 'firmware',
  cure: 'Check the offset and the base address: the manual lists no register there.',
};

export function reportUnknownOffset(
  report: Reporter,
  map: AnyRegisterMap,
  access: string,
  offset: number,
): void {
  const { block, gaps } = map.info;
  const word = offset & ~3;
  if (gaps?.zero?.some(([first, last]) => word >= first && word <= last)) return;
  report(
    gaps?.complete ? STRAY_ACCESS : registerDiagnostics['unknown-register'],
    `A ${access} at offset ${hex(offset, 3)} matches no register of ${block}.`,
    { key: offset },
  );
}

export function reportUnmodelledFields(report: Reporter, register: RegisterInfo, changed: number): void {
  for (const field of register.fields) {
    if (!field.unmodelled || (changed & field.mask) === 0) continue;
    const key = `${register.name}.${field.name}`;
    report(registerDiagnostics['unmodelled-field'], `${key} was changed, and has no effect here.`, { key });
  }
}
