import type { Course } from './rehearsal.js';

/** How far below the loop's own frame its callees may scribble. */
const DEEPEST_CALLEES = 0x1000;

/**
 * Whether the first `length` steps of `course` do nothing that the loop of `model` does not. Functions
 * that the loop calls may go another way, as a division does with other operands, so long as they
 * write only to their stack and to what the loop writes anyway.
 */
export function keepsTo(course: Course, length: number, model: Course): boolean {
  if (length === 0) return true;
  const loop = model.steps.slice(model.loopStart);
  const frame = loop.reduce((highest, { sp }) => Math.max(highest, sp), 0);
  for (let index = 0; index < length; index++) {
    const { key, sp } = course.steps[index];
    if (sp >= frame && !loop.some((step) => step.key === key)) return false;
  }
  const stores = course.steps[length]?.stores ?? course.stores.length;
  for (let index = 0; index < stores; index++) {
    const address = course.stores[index];
    const scratch = address < frame && address >= frame - DEEPEST_CALLEES;
    if (!scratch && !model.stores.includes(address, loop[0].stores)) return false;
  }
  return true;
}

/** Whether the core is in the loop already, rather than on its way there. */
export function isInLoop(course: Course): boolean {
  return keepsTo(course, course.loopStart, course);
}
