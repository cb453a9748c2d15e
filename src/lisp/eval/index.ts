// The evaluator, and the primitives for symbols, variables and functions.
import './documentation';
import './heap';
import './profiler';
import './special-forms';
import './variables';

export { closureOfList, declareProvisional, makeClosure, SourceLambda } from './closures';
export { evalForm } from './control';
export { currentLoadList, defineFunction, recordDefinition, rollback } from './definitions';
export { bindExpansionContext, evaluate, lexicalBinding } from './evaluator';
export { backtraceFrames, type Frame, frameAt } from './frames';
export { closureDoc, closureEnvironment, closureSlots, codeOf, isCompiled } from './functions';
export { expand, expandAll, notingMacroUses } from './macroexpand';
export { obarrayOf } from './symbols';
export { type LambdaParts, splitLambda } from './syntax';
export { TOP_LEVEL_CONDITIONS } from './debugger';
