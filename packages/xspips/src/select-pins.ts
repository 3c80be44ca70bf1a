const ALL_HIGH = 0b111;

/** The three select pins for a value of Config.CS. Unless `raw`, only the lowest 0 bit counts. */
export function selectPins(field: number, raw: boolean): number {
  return (raw ? field : ~(~field & (field + 1))) & ALL_HIGH;
}

/** The lines that those pins select, as a bit mask. */
export function selectedLines(pins: number, decoder: boolean): number {
  if (!decoder) return ~pins & ALL_HIGH;
  return pins === ALL_HIGH ? 0 : 1 << pins;
}
