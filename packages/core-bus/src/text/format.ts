/** `0x` and upper-case digits, as the manuals write addresses. */
export function hex(value: number, digits: number = 8): string {
  return `0x${(value < 0 ? value >>> 0 : value).toString(16).toUpperCase().padStart(digits, '0')}`;
}

type Unit = readonly [name: string, scale: number];

function scaled(value: number, units: readonly Unit[]): string {
  const [name, scale] = units.find(([, size]) => value >= size) ?? units[units.length - 1];
  return `${Number((value / scale).toFixed(3))} ${name}`;
}

export function formatSize(bytes: number): string {
  return scaled(bytes, [
    ['GiB', 2 ** 30],
    ['MiB', 2 ** 20],
    ['KiB', 2 ** 10],
    [bytes === 1 ? 'byte' : 'bytes', 1],
  ]);
}

export function formatFrequency(hz: number): string {
  return scaled(hz, [
    ['MHz', 1e6],
    ['kHz', 1e3],
    ['Hz', 1],
  ]);
}

export function formatTime(nanoseconds: number): string {
  return scaled(nanoseconds, [
    ['s', 1e9],
    ['ms', 1e6],
    ['us', 1e3],
    ['ns', 1],
  ]);
}
