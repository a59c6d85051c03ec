export const EXIT = { done: 0, difference: 1, failure: 2 } as const;
