import { join } from 'node:path';
import { expect, it } from 'vitest';
import { COMMAND, repositoryPath } from '../cli/test/command.js';
import { inScratchFolder, requirePeer, runPeer } from './src/peer.js';

it("sigrok's SPI flash decoder finds in our VCD the commands that the firmware sent", () =>
  inScratchFolder(async (folder) => {
    const [firmware, board] = ['flash-commands.elf', 'board.json'].map((name) =>
      repositoryPath(`examples/firmware/debugging/${name}`),
    );
    const vcd = join(folder, 'run.vcd');
    await runPeer(process.execPath, [COMMAND, 'run', firmware, '--board', board, '--trace', vcd]);
    const pins = 'clk=qspi_spi0_clk:mosi=qspi_spi0_mosi:miso=qspi_spi0_miso:cs=qspi_spi0_cs_n';
    const decoded = await runPeer(requirePeer('sigrok-cli'), [
      '-I',
      'vcd:compress=200',
      '-i',
      vcd,
      '-P',
      `spi:${pins},spiflash`,
      '-A',
      'spiflash=commands',
    ]);
    const commands = String(decoded)
      .trim()
      .split('\n')
      .filter((line, index, lines) => line !== lines[index - 1]);
    expect(commands).toEqual(
      [
        /Read identification/,
        /Write enable/,
        /Erase sector .*0x012000/,
        /Read status/,
        /Write enable/,
        /Page program .*0x012010.*ca fe 42/,
        /Read status/,
        /Read data .*0x012010.*ca fe 42/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  }));
