import { NgZone } from '@angular/core';
import { Findings } from './findings';
import {
  CallRecord,
  Fault,
  InspectedClient,
  Inspector,
  ShownHolding,
  StaleFinding,
} from './private-names';

const MAX_CALLS = 500;

/** The scope of a switch that acts on every endpoint. */
export const ALL_ENDPOINTS = '';

/** All that the panel shows and sets, for all of an app's clients. */
export class Inspection implements Inspector {
  /** The oldest first. */
  readonly calls = new Set<CallRecord>();
  /** The switches that are on, by endpoint. */
  readonly faults = new Map<string, Fault>();
  readonly findings = new Findings();
  findsStaleScreens = false;
  /** How many reads that search has compared since it was turned on. */
  checkedReads = 0;
  onChange?: () => void;
  private readonly seen = new WeakSet<CallRecord>();
  private readonly clients = new Set<InspectedClient>();

  constructor(private readonly zone: NgZone) {}

  addClient(client: InspectedClient): () => void {
    this.clients.add(client);
    client.findStaleScreens(this.findsStaleScreens);
    return () => this.clients.delete(client);
  }

  findStaleScreens(isOn: boolean): void {
    this.findsStaleScreens = isOn;
    this.checkedReads = 0;
    this.clients.forEach((client) => client.findStaleScreens(isOn));
    this.changed();
  }

  readChecked(finding: StaleFinding | undefined): void {
    this.checkedReads++;
    if (finding) this.findings.add(finding);
    this.changed();
  }

  callChanged(record: CallRecord): void {
    // One that has been pushed out, or cleared, does not come back with its next step.
    if (!this.seen.has(record)) this.calls.add(record);
    this.seen.add(record);
    const [oldest] = this.calls;
    if (this.calls.size > MAX_CALLS) this.calls.delete(oldest);
    this.changed();
  }

  faultFor(record: CallRecord, isSigned: boolean): Fault {
    const scopes = [ALL_ENDPOINTS, scopeOf(record)];
    const fault: Fault = Object.assign({}, ...scopes.map((scope) => this.faults.get(scope)));
    if (!fault.expiry) return fault;
    if (!isSigned || fault.offline) return { ...fault, expiry: false };
    for (const scope of scopes) this.setFault(scope, 'expiry', undefined);
    return fault;
  }

  /** `undefined` turns the switch off. */
  setFault<Name extends keyof Fault>(scope: string, name: Name, value: Fault[Name]): void {
    const entries = Object.entries({ ...this.faults.get(scope), [name]: value });
    const on = entries.filter(([, setting]) => setting !== undefined);
    if (on.length) this.faults.set(scope, Object.fromEntries(on));
    else this.faults.delete(scope);
    this.changed();
  }

  holdings(): ShownHolding[] {
    return [...this.clients].flatMap((client) => client.holdings());
  }

  /** Whatever zone a call is in, the panel's work is none of Angular's business. */
  changed(): void {
    this.zone.runOutsideAngular(() => this.onChange?.());
  }
}

export function scopeOf({ client, endpoint }: Pick<CallRecord, 'client' | 'endpoint'>): string {
  return client ? `${endpoint} (${client})` : endpoint;
}
