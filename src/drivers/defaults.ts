// These show in the commands' help, so this file imports nothing.

export const DEFAULT_SLACK: { readonly levels: number; readonly pixels: number } = { levels: 16, pixels: 24 };
export const DEFAULT_DRIVER_SECONDS = 30;
