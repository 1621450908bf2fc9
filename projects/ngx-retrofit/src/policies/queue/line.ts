/** Gives out its members by rank, the lowest first. A binary heap, so a long line stays quick. */
export class Line<Member extends { readonly rank: number }> {
  private readonly heap: Member[] = [];

  get first(): Member | undefined {
    return this.heap[0];
  }

  add(member: Member): void {
    const { heap } = this;
    let place = heap.length;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (heap[parent].rank <= member.rank) break;
      heap[place] = heap[parent];
      place = parent;
    }
    heap[place] = member;
  }

  removeFirst(): void {
    const { heap } = this;
    const last = heap.pop();
    if (!last || !heap.length) return;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (heap[child + 1]?.rank < heap[child].rank) child++;
      if (last.rank <= heap[child].rank) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = last;
  }
}
