export interface Change {
  /** Its place in the feed, from 1. */
  readonly number: number;
  readonly orderId: string;
  /** The sign-in that made it. */
  readonly author: object | undefined;
}

/** Every change to an order, kept so that a client that was cut off can catch up. */
export class ChangeFeed {
  private readonly changes: Change[] = [];
  private readonly followers = new Set<(change: Change) => void>();

  get latest(): number {
    return this.changes.length;
  }

  add(orderId: string, author: object | undefined): void {
    const change = { number: this.latest + 1, orderId, author };
    this.changes.push(change);
    for (const follower of this.followers) follower(change);
  }

  /** Gives each change after that number, past and to come. Returns the way to stop. */
  follow(after: number, follower: (change: Change) => void): () => void {
    this.changes.slice(after).forEach(follower);
    this.followers.add(follower);
    return () => this.followers.delete(follower);
  }
}
