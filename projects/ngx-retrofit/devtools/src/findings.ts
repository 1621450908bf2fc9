import { StaleFinding } from './private-names';

const MAX_FINDINGS = 100;

/** The stale screens that have been found, each cause once. */
export class Findings {
  /** The newest first. */
  all: readonly StaleFinding[] = [];

  add(finding: StaleFinding): void {
    if (this.all.some((known) => explains(known, finding))) return;
    const others = this.all.filter((known) => !explains(finding, known));
    this.all = [finding, ...others].slice(0, MAX_FINDINGS);
  }

  clear(): void {
    this.all = [];
  }
}

/** Whether `b` is about the same read as `a`, and names all of its writes. It then adds nothing. */
function explains(a: StaleFinding, b: StaleFinding): boolean {
  return (
    a.client === b.client &&
    a.read.endpoint === b.read.endpoint &&
    a.writes.every(({ endpoint, fix }) =>
      b.writes.some((other) => other.endpoint === endpoint && other.fix === fix),
    )
  );
}
