import { Setting } from '../chain/policy';
import { STAGES } from '../chain/stages';
import { BodyWriter, FixedHeaders } from '../request/request-plan';

/** How a `@Body()` object is written, where that is not JSON. */
export interface BodyFormat {
  readonly decorator: string;
  readonly write: BodyWriter;
}

/** What a setting says about how requests are made, apart from their arguments. */
export interface RequestShape {
  readonly headers?: FixedHeaders;
  /** Angular's own. */
  readonly options?: object;
  readonly bodyFormat?: BodyFormat;
  readonly readOnly?: boolean;
}

interface ShapeSetting extends Setting {
  readonly shape?: RequestShape;
}

export function shapeSetting(shape: RequestShape): ShapeSetting {
  return { stage: STAGES.indexOf('request'), shape };
}

/** What the settings say about one part of the shape, outermost first. */
export function shapesOf<Part extends keyof RequestShape>(
  part: Part,
  settings: readonly ShapeSetting[],
): NonNullable<RequestShape[Part]>[] {
  return settings.map(({ shape }) => shape?.[part]).filter((value) => value != null);
}
