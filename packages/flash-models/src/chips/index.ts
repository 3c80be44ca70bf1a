export * from './micron-n25q.js';
