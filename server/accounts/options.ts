export interface AccountOptions {
  signUp?: unknown;
}
