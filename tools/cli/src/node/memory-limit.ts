import { readFileSync } from 'node:fs';
import { formatSize } from '@zynqsim/core-bus';

/** What V8 and Node say when the host refuses them memory. */
const REFUSALS =
  /could not allocate memory|Array buffer allocation failed|Failed to allocate|Unable to grow instance memory|WebAssembly.*Out of memory|JS heap out of memory|ENOMEM/;

/** The soft limit of that name in bytes, where Linux shows one. */
function limitOf(name: string): number | undefined {
  try {
    const [, bytes] =
      new RegExp(`^${name} +(\\d+)`, 'm').exec(readFileSync('/proc/self/limits', 'utf8')) ?? [];
    return bytes === undefined ? undefined : Number(bytes);
  } catch {
    return undefined;
  }
}

/** The cause and the cure, if `error` is the host running out of memory. */
export function describeMemoryShortage(error: unknown): string | undefined {
  if (!(error instanceof Error && REFUSALS.test(error.message))) return undefined;
  const [space, data] = ['Max address space', 'Max data size'].map(limitOf);
  if (space !== undefined) {
    return (
      `out of memory: \`ulimit -v\` allows ${formatSize(space)} of address space. zynqsim reserves about 12 GiB for ` +
      'each machine, though it uses little of that. Raise the limit, or set ' +
      'NODE_OPTIONS=--disable-wasm-trap-handler (Node 20.15 and later), with which one needs about 3 GiB.'
    );
  }
  if (data !== undefined)
    return `out of memory: \`ulimit -d\` allows ${formatSize(data)}, and all of the board's RAM counts against it. Raise the limit.`;
  return `out of memory: the host refused more (${error.message}).`;
}
