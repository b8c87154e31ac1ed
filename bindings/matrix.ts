/** A dense matrix, stored by rows. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export function createMatrix(rows: number, columns: number): Matrix {
  return { rows, columns, values: new Float64Array(rows * columns) };
}

/** A view of one row, not a copy. */
export function rowOf(matrix: Matrix, row: number): Float64Array {
  return matrix.values.subarray(row * matrix.columns, (row + 1) * matrix.columns);
}

/** A view of a run of rows, not a copy. */
export function rowRange(matrix: Matrix, from: number, to: number): Matrix {
  const { columns, values } = matrix;
  return { rows: to - from, columns, values: values.subarray(from * columns, to * columns) };
}

export function columnOf(matrix: Matrix, column: number): Float64Array {
  const result = new Float64Array(matrix.rows);
  for (let row = 0; row < matrix.rows; row++) {
    result[row] = matrix.values[row * matrix.columns + column];
  }
  return result;
}

export function selectRows(matrix: Matrix, rows: ArrayLike<number>): Matrix {
  const result = createMatrix(rows.length, matrix.columns);
  for (let i = 0; i < rows.length; i++) {
    result.values.set(rowOf(matrix, rows[i]), i * matrix.columns);
  }
  return result;
}

export function matrixFromRows(rows: ArrayLike<ArrayLike<number>>, columns: number): Matrix {
  const result = createMatrix(rows.length, columns);
  for (let i = 0; i < rows.length; i++) result.values.set(rows[i], i * columns);
  return result;
}
