// Files: names, magic names, status, directories, reading, writing and locking.
import './directories';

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
