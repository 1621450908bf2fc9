import { DefinitionError } from '../../errors/definition-error';

/** Throws unless each option that is given is a number, and at least `least`. */
export function checkAtLeast(least: number, where: string, options: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || (typeof value === 'number' && value >= least)) continue;
    throw new DefinitionError(`${where}: ${name} must be a number, ${least} or more.`);
  }
}
