const list = (text: string): readonly string[] => text.trim().split(/\s+/);

/** What generated files import or use, and globals that a model would confusingly hide. */
export const RESERVED_TYPES = list(`
  Anonymous Api Body DELETE Envelope Field FieldMap GET HEAD HTTP Header HeaderMap Headers Intercept
  OPTIONS Observable PATCH POST PUT Part PartMap Path Query QueryMap ResponseType
  Array Blob Boolean Date Error File Function Map Number Object Omit Partial Pick Promise Record
  Required Set String Symbol`);

/** A `then` would make a service pass for a promise, and Angular calls `ngOnDestroy` itself. */
export const RESERVED_METHODS = list(`
  constructor hasOwnProperty isPrototypeOf ngOnDestroy propertyIsEnumerable then toJSON
  toLocaleString toString valueOf`);

export const RESERVED_ARGUMENTS = list(`
  arguments asObservable await break case catch class const continue debugger default delete do else
  enum eval export extends false finally for function if implements import in instanceof interface
  let new null package private protected public return static super switch this throw true try
  typeof undefined var void while with yield`);

/** Windows refuses these as a file's name, whatever follows the dot. */
export const DEVICE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)$/i;
