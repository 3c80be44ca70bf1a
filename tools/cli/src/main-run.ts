// `zynqsim run` alone, for the script that bin/zynqsim.js starts from cached bytecode.
import { runProgram } from './commands/program.js';

runProgram({ run: () => import('./commands/run/command.js') });
