import { runProgram } from './commands/program.js';

runProgram({
  run: () => import('./commands/run/command.js'),
  boot: () => import('./commands/boot/command.js'),
  powercut: () => import('./commands/powercut/command.js'),
  import: () => import('./commands/import/command.js'),
  xparameters: () => import('./commands/xparameters/command.js'),
  image: () => import('./commands/image/command.js'),
  flash: () => import('./commands/flash/command.js'),
  new: () => import('./commands/new/command.js'),
});
