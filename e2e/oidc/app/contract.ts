// What the test and the app in a tab know of each other.

export const CLIENT_ID = 'notes';

/** What the tabs share in `localStorage`. */
export interface SignIn {
  readonly user: string;
  readonly accessToken: string;
  readonly refreshToken: string;
}

/** The ways in which the app is configured. */
export interface Setup {
  readonly backEnd: 'XHR' | 'fetch';
  /** Whether `withAuth` is given a `user()`. */
  readonly knowsUser: boolean;
  readonly concurrency?: number;
}

/** All that a tab starts with. */
export interface Launch extends Setup {
  readonly tab: string;
  readonly issuer: string;
  readonly signIn: SignIn;
}

export interface Call {
  readonly id: string;
  readonly kind: 'read' | 'write';
}

/** The app's remote control. */
export interface App {
  start(launch: Launch): Promise<void>;
  setStorageLag(ms: number): void;
  /** Starts the calls at once. When all have ended, describes those that got no answer. */
  fire(calls: Call[]): Promise<string[]>;
}

declare global {
  interface Window {
    app: App;
    reportRefusal(accessToken: string): void;
    reportSignOut(): void;
  }
}
