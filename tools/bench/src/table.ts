/** A Markdown table printed a row at a time, so that a long run shows progress. With no rows it prints nothing. */
export class Table {
  private started: boolean = false;

  constructor(
    private readonly title: string,
    private readonly columns: readonly string[],
  ) {}

  row(...cells: string[]): void {
    if (!this.started) {
      console.log(`\n### ${this.title}\n`);
      console.log(line(this.columns));
      console.log(line(this.columns.map((_, index) => (index === 0 ? '---' : '---:'))));
    }
    this.started = true;
    console.log(line(cells));
  }
}

function line(cells: readonly string[]): string {
  return `| ${cells.join(' | ')} |`;
}

export function seconds(value: number): string {
  return `${value.toFixed(value < 1 ? 3 : 2)} s`;
}

export function mebibytes(value: number): string {
  return `${value.toFixed(0)} MiB`;
}

export function ratio(value: number): string {
  return value.toFixed(value < 0.1 ? 3 : 2);
}

/** A target's cell, which says so when the target was missed. */
export function target(text: string, met: boolean): string {
  return met ? text : `${text} (**missed**)`;
}
