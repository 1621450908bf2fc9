import { interleave } from '../interleave';
import { Task, WORKLOADS } from './workloads';

let tasks: Record<string, Task>;
const kept: unknown[] = [];

Object.assign(globalThis, {
  bench: {
    names: Object.keys(WORKLOADS),
    async prepare(name: string): Promise<void> {
      tasks = { usual: await WORKLOADS[name](1), tenfold: await WORKLOADS[name](10) };
    },
    time: () => interleave(tasks, 15),
    async keep(size: string): Promise<void> {
      kept.push(await tasks[size]());
    },
  },
});
