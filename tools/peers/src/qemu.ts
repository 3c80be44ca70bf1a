import { spawn } from 'node:child_process';
import { requirePeer, runPeer } from './peer.js';

export const QEMU_SEMIHOSTING: readonly string[] = ['-semihosting-config', 'enable=on,target=native'];

/** The command that runs an ELF on QEMU's Zynq board with UART1 as standard input and output. */
export function qemuCommand(elf: string, extra: readonly string[] = []): [string, string[]] {
  return [
    requirePeer('qemu-system-arm'),
    [
      ...['-M', 'xilinx-zynq-a9', '-m', '1G', '-display', 'none', '-monitor', 'none', '-nic', 'none'],
      ...['-serial', 'null', '-serial', 'stdio', '-device', `loader,file=${elf},cpu-num=0`, ...extra],
    ],
  ];
}

/** Runs a program that exits through semihosting (RT_SEMIHOSTING), and returns what it printed. */
export function runOnQemu(elf: string, extra: readonly string[] = [], cwd?: string): Promise<Buffer> {
  return runPeer(...qemuCommand(elf, [...QEMU_SEMIHOSTING, ...extra]), cwd);
}

/** Runs any program until its console shows `text`, and returns the console so far. */
export function runOnQemuUntil(elf: string, text: string, input = '', timeoutMs = 60_000): Promise<string> {
  return new Promise((resolve, reject) => {
    const qemu = spawn(...qemuCommand(elf), { timeout: timeoutMs, killSignal: 'SIGKILL' });
    let console = '';
    let errors = '';
    qemu.stdin.end(input);
    qemu.stderr.on('data', (chunk: Buffer) => {
      errors += chunk;
    });
    qemu.stdout.on('data', (chunk: Buffer) => {
      console += chunk.toString('latin1');
      if (console.includes(text)) qemu.kill('SIGKILL');
    });
    qemu.on('error', reject).on('close', () => {
      if (console.includes(text)) resolve(console);
      else reject(new Error(`QEMU never printed "${text}":\n${console}${errors}`));
    });
  });
}
