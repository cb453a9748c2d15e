// Subprocesses, pipes and network connections.
import './accessors';
import './control';
import './creation';
import './network';
import './synchronous';
import './transfer';
