export { type ElfFile, type ElfSegment, isElf, parseElf } from './parse.js';
