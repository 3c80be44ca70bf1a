export interface Region {
  readonly id: number;
}
