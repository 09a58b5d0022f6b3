export interface MailOptions {
  smtp?: string;
}
