import type { Row } from '../isa/row.js';

export const neonRows: readonly Row[] = [];
