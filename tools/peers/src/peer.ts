import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

/** flashrom is installed in sbin, which an ordinary user's PATH leaves out. */
const SYSTEM_FOLDERS = ['/usr/local/sbin', '/usr/sbin'];

/** The path of an outside program. A check without its peer proves nothing, so a missing one throws and never skips. */
export function requirePeer(command: string, debianPackage: string = command): string {
  const path = [...(process.env.PATH ?? '').split(delimiter), ...SYSTEM_FOLDERS]
    .map((folder) => join(folder, command))
    .find((candidate) => existsSync(candidate));
  if (!path) throw new Error(`${command} is not installed (Debian and Ubuntu: ${debianPackage})`);
  return path;
}

/** Runs a program to its end and returns its standard output. Throws with its output if it fails or overruns. */
export function runPeer(path: string, args: readonly string[], cwd?: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = {
      cwd,
      encoding: 'buffer',
      maxBuffer: 1 << 30,
      timeout: 110_000,
      killSignal: 'SIGKILL',
    } as const;
    const child = execFile(path, args, options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const end = error.killed ? 'ran out of time' : `ended with ${error.code ?? error.signal}`;
      reject(new Error(`${path} ${end}\n${stdout.subarray(-2000)}${stderr.subarray(-2000)}`));
    });
    child.stdin?.end();
  });
}

/** Gives `work` an empty folder, and deletes it afterwards. */
export async function inScratchFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'zynqsim-peers-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
