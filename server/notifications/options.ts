export interface NotificationOptions {
  allowPrivateWebhooks?: boolean;
}
