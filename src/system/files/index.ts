// Files: names, magic names, status, directories, reading, writing and locking.
import './auto-save';
import './directories';
import './gzip';
import './insert';
import './operations';
import './write';

export { attempt, describeErrorCode, fileError } from './errors';
export { findHandler, handled, handledFor } from './handlers';
export {
  asDirectory,
  directoryFileName,
  directoryPart,
  expandFileName,
  fileName,
  isAbsoluteName,
  nameFromSystem,
  nondirectoryPart,
  systemPath,
} from './names';
export { statusOf } from './status';
