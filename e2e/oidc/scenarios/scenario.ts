import type { Setup } from '../app/contract';
import type { Stage } from '../support/stage';

export interface Scenario {
  readonly name: string;
  /** How many tokens it ends, unless harm cuts it short. */
  readonly expiries: number;
  /** It is played once with each. */
  readonly setups: readonly Setup[];
  play(stage: Stage): Promise<void>;
}
