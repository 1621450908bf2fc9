type Holder = (lock: object | null) => unknown;

interface Claim {
  name: string;
  mode: string;
  grant(): void;
}

/** Web Locks that virtual time can drive. */
export class FakeLocks {
  private readonly held = new Set<Claim>();
  private waiting: Claim[] = [];

  get names(): string[] {
    return [...this.held].map(({ name }) => name);
  }

  query(): Promise<object> {
    return Promise.resolve({ held: [...this.held], pending: [...this.waiting] });
  }

  request(name: string, ...rest: [Holder] | [LockOptions, Holder]): Promise<unknown> {
    const [{ mode = 'exclusive', ifAvailable }, holder] =
      rest.length === 1 ? [{} as LockOptions, ...rest] : rest;
    return new Promise((resolve, reject) => {
      const claim: Claim = {
        name,
        mode,
        grant: () => {
          this.held.add(claim);
          Promise.resolve(claim)
            .then(holder)
            .finally(() => this.release(claim))
            .then(resolve, reject);
        },
      };
      if (this.isFree(claim, this.waiting)) claim.grant();
      else if (ifAvailable) Promise.resolve(null).then(holder).then(resolve, reject);
      else this.waiting.push(claim);
    });
  }

  private isFree({ name, mode }: Claim, ahead: Claim[]): boolean {
    const conflicts = (other: Claim) =>
      other.name === name && [mode, other.mode].includes('exclusive');
    return ![...this.held].some(conflicts) && !ahead.some((other) => other.name === name);
  }

  private release(claim: Claim): void {
    this.held.delete(claim);
    for (const next of this.waiting.splice(0)) {
      if (this.isFree(next, this.waiting)) next.grant();
      else this.waiting.push(next);
    }
  }
}
