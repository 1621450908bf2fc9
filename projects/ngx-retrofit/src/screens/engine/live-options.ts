/** When a live read runs again, besides after a write to its path. */
export interface LiveOptions {
  /** Further names for `@Invalidates`. */
  tags?: readonly string[];
  /** Polls, so many milliseconds after the last read ended. It rests while the page is hidden. */
  every?: number;
  /** When the page becomes visible. Default: `false`. */
  onFocus?: boolean;
  /** When the browser is online again. Default: `true`. */
  onReconnect?: boolean;
}
