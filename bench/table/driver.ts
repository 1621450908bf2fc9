import { XhrFactory } from '@angular/common';
import { provideHttpClient } from '@angular/common/http';
import {
  afterEveryRender,
  ApplicationConfig,
  ApplicationRef,
  ComponentRef,
  createComponent,
  Type,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { Log, Recorder } from './recorder';
import { TicketPage } from './ticket';

declare const gc: (options: { type: 'minor' }) => void;

/** A step is over when it has read and rendered, and then nothing has happened for this many ms. */
const QUIET = 25;
const DEADLINE = 10_000;

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Works one contender's page in an app of its own, and logs each step. */
export class Driver {
  private readonly recorder: Recorder;
  private page?: ComponentRef<TicketPage>;

  private constructor(
    private readonly app: ApplicationRef,
    private readonly pageType: Type<TicketPage>,
  ) {
    this.recorder = app.injector.get(Recorder);
    afterEveryRender(() => this.recorder.rendered(), { injector: app.injector });
  }

  static async create(
    pageType: Type<TicketPage>,
    library: ApplicationConfig['providers'][number],
  ): Promise<Driver> {
    const providers = [
      provideHttpClient(),
      { provide: XhrFactory, useExisting: Recorder },
      library,
    ];
    return new Driver(await createApplication({ providers }), pageType);
  }

  /** Destroys the page, and makes it again. It stays out of the document, so no layout is timed. */
  async visit(): Promise<Log> {
    this.page?.destroy();
    await pause(QUIET);
    return this.step(() => {
      this.page = createComponent(this.pageType, { environmentInjector: this.app.injector });
      this.app.attachView(this.page.hostView);
    });
  }

  rename(id: number, title: string): Promise<Log> {
    return this.step(() => this.page!.instance.rename(id, title));
  }

  add(title: string): Promise<Log> {
    return this.step(() => this.page!.instance.add(title));
  }

  /** The texts of the two other readers, and then each row's title. */
  shown(): string[] {
    const host: HTMLElement = this.page!.location.nativeElement;
    return Array.from(host.querySelectorAll('output, b'), (element) => element.textContent);
  }

  private async step(act: () => void): Promise<Log> {
    const { recorder } = this;
    // The garbage of the step before is not this one's.
    gc({ type: 'minor' });
    await pause(0);
    const log = (recorder.log = new Log());
    act();
    while (performance.now() - log.startedAt < DEADLINE) {
      await pause(QUIET);
      const renderedAt = log.renders.at(-1)?.endedAt ?? NaN;
      const isShown = !recorder.openRequests && renderedAt > log.readAnsweredAt;
      if (isShown && performance.now() - renderedAt > QUIET) return log;
    }
    throw new Error('A step did not read, or did not render what it had read');
  }
}
