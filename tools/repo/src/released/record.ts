import { surfaceOf } from './surface.js';

// Prints the surface of the built checkout that the argument names, to be kept beside this file.
const lines = Object.entries(surfaceOf(process.argv[2])).map(
  ([place, words]) => `  ${JSON.stringify(place)}: ${JSON.stringify(words.join(' '))}`,
);
console.log(`{\n${lines.join(',\n')}\n}`);
