import type { Core } from '../core/core.js';
import { flowOf } from '../translate/flow.js';
import { type Loop, touchesNothing } from '../wait/loop.js';
import type { Wait } from './polls.js';

/** Of one function. */
const MOST_INSTRUCTIONS = 4000;

/** Whether every way on from an instruction can come back to it. Calls are taken to return. */
function alwaysComesBack({ code }: Core, start: number, startContext: number): boolean {
  const comesFrom = new Map<number, number[]>([[start, []]]);
  const open = [{ address: start, context: startContext }];
  for (let place = open.pop(); place !== undefined; place = open.pop()) {
    const block = code.inspect(place.address, place.context);
    if (!block?.valid || comesFrom.size > MOST_INSTRUCTIONS) return false;
    const { jump, indirect, calls, returns, continues, system } = flowOf(block);
    if (returns) return false;
    const next = [];
    if (jump && !calls) next.push(jump);
    // Where a jump table leads is unknown, but it is within the function.
    if (indirect && !calls) next.push({ address: start, context: startContext });
    if (continues || calls || system) next.push({ address: block.addresses[1], context: block.contexts[1] });
    for (const target of next) {
      if (!comesFrom.has(target.address)) open.push(target);
      comesFrom.set(target.address, [...(comesFrom.get(target.address) ?? []), place.address]);
    }
  }
  const returning = new Set(comesFrom.get(start));
  for (const address of returning) for (const source of comesFrom.get(address) ?? []) returning.add(source);
  return returning.size === comesFrom.size;
}

/**
 * Whether a loop is part of one that the program never means to leave, such as an idle task or a main loop that
 * serves events. Nothing lies beyond it, so it cannot be keeping the program from anything.
 */
export function isMainLoop(core: Core, { path, turnStart }: Loop): boolean {
  const turn = path.slice(turnStart);
  const frame = Math.max(...turn.map(({ sp }) => sp));
  const outermost = new Set(turn.filter(({ sp }) => sp === frame).map(({ block }) => block));
  return [...outermost].some(({ address, context }) => alwaysComesBack(core, address, context));
}

/** A main loop that has nothing to do but follow pins, such as buttons, or hold its outputs. */
export function servesPins(core: Core, { loop, polls }: Wait): boolean {
  const registers = polls.flatMap(({ read: { device }, bits }) => (device ? [{ ...device, bits }] : []));
  const outside = registers.map(({ region, offset, bits }) => {
    const pins = (region.port.target.outsideBits?.(offset) ?? 0) >>> (8 * (offset & 3));
    return { matters: bits !== 0, isOutside: bits === 0 ? pins !== 0 : (bits & pins) !== 0 };
  });
  const awaitsDevice = outside.some(({ matters, isOutside }) => matters && !isOutside);
  const usesPins = loop.accesses.drivesPins || outside.some(({ isOutside }) => isOutside);
  return usesPins && !awaitsDevice && isMainLoop(core, loop);
}

/** A second core whose main loop waits on a variable that only the first one can set. The first one's story is then the run's. */
export function awaitsWork(core: Core, { loop }: Wait): boolean {
  return (
    core.id > 0 &&
    !loop.unmasks &&
    loop.accesses.deviceAccesses === 0 &&
    !touchesNothing(loop) &&
    isMainLoop(core, loop)
  );
}
