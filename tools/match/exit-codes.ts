export const EXIT_SUCCESS = 0;
export const EXIT_FAULTS = 1;
export const EXIT_ERROR = 2;
export const EXIT_INTERRUPTED = 130;

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
