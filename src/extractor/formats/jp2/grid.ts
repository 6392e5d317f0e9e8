/** How the image and its tiles lie along one direction of the reference grid. */
export interface Axis {
  readonly start: number;
  readonly end: number;
  readonly tileStart: number;
  readonly tileSize: number;
  readonly tiles: number;
}

/** One decoded component: pixel n is sample `offset + n * stride`, of one byte or of two. */
export interface Plane {
  readonly offset: number;
  readonly stride: number;
}
