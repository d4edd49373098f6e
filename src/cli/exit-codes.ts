export const ExitCode = { done: 0, errors: 1, usage: 2, fault: 70 } as const;
