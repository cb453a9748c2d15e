// This process: its streams, environment, user and exit.
export { setStartingDirectory } from './directory';
export { getenv } from './environment';
export { beforeExit, killEmacs, rescueBuffers } from './exit';
export { exitProcess, flushStandardOutput, processStreams } from './standard-streams';
export { groupWithId, userNamed, userWithId } from './users';
import './signals';
