import type { RequestHandler } from 'express';
import multer from 'multer';
import { Code, Refusal } from './envelope';

const MAX_MEGABYTES = 25;

const readFilePart = multer({
  limits: { fileSize: MAX_MEGABYTES * 1024 * 1024, fields: 10 },
  defParamCharset: 'utf8',
}).single('file');

/** Reads the multipart part named `file` into memory, as `request.file`. */
export const readUpload: RequestHandler = (request, response, next) =>
  readFilePart(request, response, (error: unknown) => {
    if (!(error instanceof Error)) return next();
    const message =
      error instanceof multer.MulterError && error.code === 'LIMIT_FILE_SIZE'
        ? `The file is larger than ${MAX_MEGABYTES} MB.`
        : `The upload cannot be read: ${error.message}.`;
    next(new Refusal(Code.invalidInput, message));
  });
