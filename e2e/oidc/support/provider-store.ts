import type { Adapter, AdapterPayload } from 'oidc-provider';

const LONG_AGO = 1;

/** The provider's database for one kind of record, in which a test can age a token. */
export class ProviderStore implements Adapter {
  private readonly records = new Map<string, AdapterPayload>();

  /** Moves the end of every living record into the past, and gives their ids. */
  expireAll(): string[] {
    const living = [...this.records].filter(([, record]) => record.exp !== LONG_AGO);
    for (const [, record] of living) record.exp = LONG_AGO;
    return living.map(([id]) => id);
  }

  async upsert(id: string, record: AdapterPayload) {
    this.records.set(id, record);
  }

  async find(id: string) {
    return this.records.get(id);
  }

  async consume(id: string) {
    this.records.get(id)!.consumed = Math.floor(Date.now() / 1000);
  }

  async destroy(id: string) {
    this.records.delete(id);
  }

  async revokeByGrantId(grantId: string) {
    for (const [id, record] of this.records) {
      if (record.grantId === grantId) this.records.delete(id);
    }
  }

  async findByUid(): Promise<never> {
    throw new Error('The tests have no login sessions.');
  }

  async findByUserCode(): Promise<never> {
    throw new Error('The tests have no device flow.');
  }
}
