import type { Board, BoardJson, InstanceDescription, InstanceJson } from '@zynqsim/board';
import type { ImportResult, ImportWarning } from '@zynqsim/vivado';

function essentials({ type, model, connect, map, reach }: InstanceJson | InstanceDescription): string {
  return JSON.stringify([type, model, connect ?? {}, Object.keys(map ?? {}), Object.keys(reach ?? {})]);
}

/** Whether a later layer has removed, replaced, rewired or mapped an instance that the export made. */
function isReworked(name: string, exported: BoardJson, { description: { instances } }: Board): boolean {
  const before = exported.instances?.[name];
  if (before?.type === undefined) return false;
  return !Object.hasOwn(instances, name) || essentials(before) !== essentials(instances[name]);
}

/** The export's warnings, less those about what the board built on it has changed, as their cures advise. */
export function standingWarnings({ board: exported, warnings }: ImportResult, board: Board): ImportWarning[] {
  const hasOwnConsole = board.description.console !== (exported.console ?? 'uart1.serial');
  return warnings.filter(({ code, instance }) =>
    instance === undefined ? !(code === 'no-uart' && hasOwnConsole) : !isReworked(instance, exported, board),
  );
}
