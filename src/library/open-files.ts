/** The traces that are open, which `writeTrace` may not replace. */
export const openFiles = new Set<{ readonly path: string }>();
