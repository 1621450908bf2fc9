import type { Page } from '@playwright/test';

/** What the browser was about to paint. */
export interface Frame {
  heading: string;
  /** All the text of the page, with single spaces. */
  text: string;
  scrollY: number;
}

/** Notes every frame from now on. The function that it returns gives those under one heading. */
export async function recordFrames(page: Page): Promise<(heading: string) => Promise<Frame[]>> {
  const recording = await page.evaluateHandle(() => {
    const frames: Frame[] = [];
    const main = document.querySelector('main')!;
    // The app and the router also work in animation frames, perhaps after this one's callback.
    // A ResizeObserver reports after all of those and before the paint, once for each `observe`.
    const beforePaint = new ResizeObserver(() => {
      beforePaint.disconnect();
      const heading = main.querySelector('h1')?.innerText ?? '';
      frames.push({ heading, text: main.innerText.replace(/\s+/g, ' '), scrollY });
      requestAnimationFrame(() => beforePaint.observe(main));
    });
    beforePaint.observe(main);
    return frames;
  });

  return async (heading) => {
    await page.waitForFunction(
      ([frames, wanted]) => frames.some((frame) => frame.heading === wanted),
      [recording, heading] as const,
    );
    return (await recording.jsonValue()).filter((frame) => frame.heading === heading);
  };
}
