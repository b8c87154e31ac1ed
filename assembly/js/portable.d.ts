// AssemblyScript's types, as TypeScript sees them when the kernels run as JavaScript.
// A cast between them converts nothing here, so kernels cast only whole numbers to `i32`.
type i32 = number;
type f64 = number;
type bool = boolean;
