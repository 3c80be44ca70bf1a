import { distance } from 'fastest-levenshtein';

const LONGEST_NAME = 200;
const MOST_LISTED = 12;

/** A sentence to append to an error: the nearest known name, or else the choices. Starts with a space. */
export function suggest(name: string, known: Iterable<string>): string {
  const choices = [...known];
  const typed = name.slice(0, LONGEST_NAME).toLowerCase();
  let nearest: string | undefined;
  let nearestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const choice of choices) {
    const edits = distance(typed, choice.toLowerCase());
    if (edits < nearestDistance) [nearest, nearestDistance] = [choice, edits];
  }
  if (nearest !== undefined) return ` Did you mean "${nearest}"?`;
  if (choices.length === 0) return '';
  const more = choices.length > MOST_LISTED ? ` and ${choices.length - MOST_LISTED} more` : '';
  return ` The choices are ${choices.slice(0, MOST_LISTED).join(', ')}${more}.`;
}
