import type { Version } from '../document/list-operations.js';
import type { Operation } from '../operation/operation.js';
import type { Model } from '../schema/type-node.js';
import type { Settings } from '../settings.js';
import { type Envelope, findEnvelope } from './find-envelope.js';
import { unwrap, type Unwrapped } from './unwrap.js';

/** Finds the envelope that the settings and the answers speak of, and takes it off the answers. */
export function applyEnvelope(
  operations: readonly Operation[],
  declared: readonly Model[],
  settings: Settings,
  version: Version,
  notes: string[],
): Unwrapped & { readonly envelope?: Envelope } {
  const asWritten = { operations, wrapperModels: new Set<Model>() };
  if (settings.envelope === false) return asWritten;
  const envelope = findEnvelope(operations, {
    code: settings.envelopeCode,
    message: settings.envelopeMessage,
    data: settings.envelopeData,
    success: settings.envelopeSuccess,
  });
  if (!envelope) return asWritten;
  // Clients of the older versions are in use with such a wrapper as their return type.
  if (envelope.isUntyped && version !== '3.2') {
    const { code, message, data } = envelope;
    notes.push(
      `the answers share { ${code}, ${message}, ${data} }, which looks like an envelope with untyped data. ` +
        `They are returned whole and unchecked; --envelope-data ${data} unwraps and checks them, and --no-envelope ends this note`,
    );
    return asWritten;
  }
  return { ...unwrap(operations, declared, envelope, settings.schemas !== undefined), envelope };
}
