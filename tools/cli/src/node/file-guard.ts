// Refuses an output that would replace one of the command's inputs, or another of its outputs. `readInput` and
// `AtomicFile` report here, so a file that a board or a BIF names is covered like one on the command line.
import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { InputError } from '@zynqsim/core-bus';

export interface OutputRights {
  /** Inputs that this output is the next version of, as `--save-flash` is of `--flash`. Each excuses one reading. */
  readonly replaces?: readonly string[];
  /** The machine whose block writes it. Several machines of one board name the same files. */
  readonly machine?: object;
}

interface Use {
  /** As the user wrote it. */
  readonly file: string;
  /** The same for every name of one file. */
  readonly identity: string;
}

interface Claim extends Use {
  readonly replaces: string[];
  readonly machine?: object;
}

/** Undefined in the library, whose callers read and write as they please. */
let uses: { readonly inputs: Use[]; readonly outputs: Set<Claim> } | undefined;

/** Undefined for a device or a pipe, which writing does not destroy. */
function identityOf(stat: () => BigIntStats): string | undefined {
  try {
    const stats = stat();
    return stats.isFile() && stats.ino !== 0n ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

function otherName(use: Use, than: Use): string {
  return use.file === than.file ? '' : ` (${use.file})`;
}

function checkAgainstInput(output: Claim, input: Use): void {
  if (output.identity !== input.identity) return;
  const excuse = output.replaces.indexOf(input.file);
  if (excuse >= 0) output.replaces.splice(excuse, 1);
  else
    throw new InputError(
      `this is the input file${otherName(input, output)}, and writing would destroy it. Give the output another name.`,
      { file: output.file },
    );
}

/** Starts the checks, for the rest of this process. Standard streams count when they are redirected to files. */
export function guardFiles(): void {
  const [input, ...outputs] = ['standard input', 'standard output', 'standard error'].map(
    (file, descriptor) => {
      const identity = identityOf(() => fstatSync(descriptor, { bigint: true }));
      return identity === undefined ? [] : [{ file, identity, replaces: [] }];
    },
  );
  uses = { inputs: input, outputs: new Set(outputs.flat()) };
}

export function noteInput(file: string): void {
  const identity = uses && identityOf(() => statSync(file, { bigint: true }));
  if (!uses || identity === undefined) return;
  const input = { file, identity };
  for (const output of uses.outputs) checkAgainstInput(output, input);
  uses.inputs.push(input);
}

/** Reserves `file`, whose links lead to `target`. Returns the function that lets go of it. */
export function claimOutput(
  file: string,
  target: string,
  { replaces = [], machine }: OutputRights = {},
): () => void {
  if (!uses) return () => {};
  const { inputs, outputs } = uses;
  const identity = identityOf(() => statSync(target, { bigint: true })) ?? target;
  const claim = { file, identity, replaces: [...replaces], machine };
  for (const input of inputs) checkAgainstInput(claim, input);
  for (const other of outputs) {
    if (other.identity !== identity || (machine && other.machine && machine !== other.machine)) continue;
    throw new InputError(
      `another output goes to this file too${otherName(other, claim)}. Give each its own name.`,
      { file },
    );
  }
  outputs.add(claim);
  return () => void outputs.delete(claim);
}
