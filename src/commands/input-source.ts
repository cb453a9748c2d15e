// Where the command loop gets input, and how it waits. The system layer installs the source.

export type TerminalInput =
  /** One decoded character or raw byte. Escape sequences of ordinary keys arrive a character at a time. */
  | { readonly kind: 'char'; readonly char: number }
  | { readonly kind: 'paste'; readonly text: string }
  | { readonly kind: 'focus'; readonly focused: boolean }
  | {
      readonly kind: 'mouse';
      readonly action: 'press' | 'release' | 'move';
      /** 1 to 3; 4 to 7 are the wheel's up, down, left and right; 0 when moving with none held. */
      readonly button: number;
      /** From 0. */
      readonly column: number;
      readonly row: number;
      /** `Modifier` bits. */
      readonly modifiers: number;
      readonly timeMs: number;
    };

export interface InputSource {
  /** Takes the next input that has arrived, without waiting. */
  next(): TerminalInput | undefined;
  /** Whether any input has arrived; with TEST, any that passes it. */
  hasInput(test?: (input: TerminalInput) => boolean): boolean;
  discardInput(): void;
  /**
   * Runs due timers, process filters and sentinels, and handles resizes. If there was none of those and
   * there is no input, sleeps until there is, or for TIMEOUT_MS (which may be Infinity). The caller
   * redisplays and calls again. During this call `C-g` is an ordinary character, not a quit.
   */
  wait(timeoutMs: number): void;
  /** Starts or ends a period of waiting for a command, by which idle timers go. */
  setIdle(idle: boolean): void;
}

export let inputSource: InputSource;

export function installInputSource(source: InputSource): void {
  inputSource = source;
}
