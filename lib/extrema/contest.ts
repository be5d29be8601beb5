import type { TieOptions } from './options.js';
import { createReferee, type Direction, type Referee } from './referee.js';

/** Remembers which of the offered elements is in the lead. */
export class Contest<T, Position = number> {
  /** The leader's value, which is `undefined` only while there is no leader. */
  value: unknown;
  element: T | undefined;
  position: Position | undefined;
  private readonly referee: Referee;

  constructor(direction: Direction, options: TieOptions | undefined) {
    this.referee = createReferee(direction, options);
  }

  /** Returns the referee's verdict. */
  offer(value: unknown, element: T, position: Position): number {
    const outcome = this.referee(value, position);
    if (outcome > 0) {
      this.value = value ?? NaN;
      this.element = element;
      this.position = position;
    }
    return outcome;
  }
}
