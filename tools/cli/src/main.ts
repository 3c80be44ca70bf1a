import { runProgram } from './program.js';

runProgram({
  run: () => import('./commands/run.js'),
  boot: () => import('./commands/boot.js'),
  powercut: () => import('./commands/powercut.js'),
  import: () => import('./commands/import.js'),
  xparameters: () => import('./commands/xparameters.js'),
  image: () => import('./commands/image.js'),
  flash: () => import('./commands/flash.js'),
  new: () => import('./commands/new.js'),
});
