/** Index of each PLL in PLL_CTRL. */
export const ARM_PLL = 0;
export const DDR_PLL = 1;
export const IO_PLL = 2;

export const LARGEST_DIVISOR: number = 63;
/** The PLLs' range, over all speed grades (DS187, DS191). */
const LOWEST_PLL_HZ = 780e6;
const HIGHEST_PLL_HZ = 2e9;
const USUAL_IO_PLL_HZ = 1e9;
/** Vivado rounds its frequencies to single precision, and some to the kilohertz. */
const TOLERANCE = 1e-4;

export interface Division {
  readonly pll: number;
  readonly divisor: number;
  readonly secondDivisor: number;
  readonly hz: number;
}

export interface WantedClock {
  readonly hz: number;
  readonly twoDividers: boolean;
}

export interface ClockPlan {
  /** PLL_FDIV of each PLL. */
  readonly multipliers: readonly number[];
  readonly cpu: Division;
  readonly ddr: Division;
  /** One for each wanted clock. */
  readonly peripherals: readonly Division[];
}

/** The relative error, or 0 when it is only rounding. */
export function mismatch(made: number, wanted: number): number {
  const error = Math.abs(made - wanted) / wanted;
  return error < TOLERANCE ? 0 : error;
}

/** 33333333 stands for a third of 100 MHz, and so makes round frequencies. */
export function exactInput(hz: number): number {
  const thirds = Math.round((hz * 3) / 1e6);
  return Math.abs(hz - (thirds * 1e6) / 3) < 50 ? (thirds * 1e6) / 3 : hz;
}

/** The first of the candidates that cost least. */
function cheapest<T>(candidates: readonly T[], cost: (candidate: T) => number): T {
  const costs = candidates.map(cost);
  return candidates[costs.indexOf(Math.min(...costs))];
}

function nearestDivisor(ratio: number): number {
  return Math.min(LARGEST_DIVISOR, Math.max(1, Math.round(ratio)));
}

function divide(pllHz: readonly number[], { hz, twoDividers }: WantedClock): Division {
  let best: Division | undefined;
  for (const pll of [IO_PLL, ARM_PLL, DDR_PLL]) {
    for (let secondDivisor = 1; secondDivisor <= (twoDividers ? LARGEST_DIVISOR : 1); secondDivisor++) {
      const divisor = nearestDivisor(pllHz[pll] / secondDivisor / hz);
      const made = pllHz[pll] / divisor / secondDivisor;
      if (!best || mismatch(made, hz) < mismatch(best.hz, hz))
        best = { pll, divisor, secondDivisor, hz: made };
      if (mismatch(made, hz) === 0) return best;
    }
  }
  return best as Division;
}

/** Chooses PLL multipliers and dividers that make the wanted frequencies, or the nearest ones. */
export function planClocks(
  inputHz: number,
  cpuHz: number,
  ddrHz: number,
  wanted: readonly WantedClock[],
): ClockPlan {
  const legal = Array.from({ length: 127 }, (_, index) => index + 1).filter(
    (multiplier) => multiplier * inputHz >= LOWEST_PLL_HZ && multiplier * inputHz <= HIGHEST_PLL_HZ + 1,
  );
  // The CPU and DDR dividers must be even (UG585 chapter 25).
  const own = (pll: number, hz: number): Division & { multiplier: number } =>
    cheapest(
      legal.map((multiplier) => {
        const divisor = 2 * Math.min(31, nearestDivisor((multiplier * inputHz) / hz / 2));
        return { pll, multiplier, divisor, secondDivisor: 1, hz: (multiplier * inputHz) / divisor };
      }),
      (division) => mismatch(division.hz, hz),
    );
  const cpu = own(ARM_PLL, cpuHz);
  const ddr = own(DDR_PLL, ddrHz);
  const distance = (multiplier: number): number => Math.abs(multiplier * inputHz - USUAL_IO_PLL_HZ);
  let best: { plan: ClockPlan; error: number } | undefined;
  for (const io of legal.toSorted((a, b) => distance(a) - distance(b))) {
    const multipliers = [cpu.multiplier, ddr.multiplier, io];
    const pllHz = multipliers.map((multiplier) => multiplier * inputHz);
    const peripherals = wanted.map((clock) => divide(pllHz, clock));
    const error = peripherals.reduce((sum, { hz }, index) => sum + mismatch(hz, wanted[index].hz), 0);
    if (!best || error < best.error) best = { plan: { multipliers, cpu, ddr, peripherals }, error };
    if (error === 0) break;
  }
  return (best as { plan: ClockPlan }).plan;
}
