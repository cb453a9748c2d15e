// Calling Lisp on behalf of redisplay, which must go on whatever happens.
import { apply, bind, call, conditionCase, inhibitQuit, str, sym, t, type Value, withBindingLevel } from '../lisp';

const inhibitRedisplay = sym('inhibit-redisplay');
const inhibitMessage = sym('inhibit-message');

/** Calls CALLEE with ARGS. An error is logged in *Messages*, and gives nil. */
export function callGuarded(callee: Value, ...args: Value[]): Value {
  return withBindingLevel(() => {
    bind(inhibitRedisplay, t);
    bind(inhibitQuit, t);
    return conditionCase(
      sym('error'),
      () => apply(callee, args),
      (failure) => {
        bind(inhibitMessage, t);
        call(sym('message'), str('Error during redisplay: (%S) signaled %S'), callee, failure);
        return null;
      },
    );
  });
}
