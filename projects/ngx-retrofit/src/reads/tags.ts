import { ChainPlan, Policy } from '../chain/policy';
import { merge, optionsOf, policyAt } from '../chain/settings';

/** The tags that `withCache` and `@Cached` give an endpoint's reads. */
export function tagsOf({ settings }: ChainPlan): readonly string[] {
  const policy = policyAt('cache', settings) as Policy<{ tags?: readonly string[] }> | undefined;
  return (policy && merge(optionsOf(policy, settings)).tags) ?? [];
}
