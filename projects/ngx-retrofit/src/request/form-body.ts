import { suggestContentType } from './headers';
import { PairOptions, Pairs } from './pairs';
import { Draft } from './request-plan';

export const FORM_TYPE = 'application/x-www-form-urlencoded';

export function writeFields(draft: Draft, fields: [string, unknown][], options: PairOptions): void {
  const form = (draft.form ??= new Pairs(draft.plan.formats));
  for (const [name, value] of fields) form.add(name, value, options);
  // Once, when all the fields are in.
  draft.finishBody = () => {
    const params = form.toParams();
    return form.verbatim.length
      ? [...form.verbatim, `${params}`].filter(Boolean).join('&')
      : params;
  };
  draft.headers = suggestContentType(draft.headers, FORM_TYPE);
}
