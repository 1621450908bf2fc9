/** A service or a setting is declared wrongly. Only development builds check for this. */
export class DefinitionError extends Error {
  override name = 'DefinitionError';
}
