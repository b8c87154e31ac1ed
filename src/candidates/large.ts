/**
 * A set with more rows is large. Its Gaussian processes are local, since an exact one costs the cube
 * of the rows, and its fit has sweeps that are long enough to share among threads.
 */
export const LARGE_ROWS = 1000;
