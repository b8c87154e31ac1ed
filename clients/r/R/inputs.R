# A model frame as cvma's curves and columns.

is_wide <- function(value) {
  is.matrix(value) && ncol(value) > 1
}

# Its few columns are scalars. Its class would not outlast a subset.
is_basis <- function(term) {
  grepl("^(\\w+::)?(poly|polym|bs|ns)\\(", term)
}

# cvma would take a blank level for a missing one.
as_labels <- function(value) {
  sub("^(\\s*)$", "\"\\1\"", as.character(value))
}

as_cells <- function(value) {
  I(if (is.numeric(value)) as.double(value) else as_labels(value))
}

# Other text is a category too, unless it differs in most rows, as ids do.
is_declared_category <- function(value) {
  if (!is.character(value)) {
    return(!is.numeric(value))
  }
  !all(is.na(suppressWarnings(as.numeric(value))))
}

check_variable <- function(value, name) {
  is_text <- is.factor(value) || mode(value) %in% c("character", "logical")
  is_plain <- is.numeric(value) || is_text
  if (!is_plain || length(dim(value)) > 2) {
    refuse(
      name,
      " is of class ",
      class(value)[1],
      ". Convert it with ",
      "as.numeric(), factor() or, if it is a curve, as.matrix().",
      code = "invalid-data"
    )
  }
  if (is_wide(value) && is_text && !all(is.na(value))) {
    refuse(
      "The matrix ",
      name,
      " holds ",
      mode(value),
      " values, not numbers. ",
      "Make it from the curve's columns alone.",
      code = "invalid-data"
    )
  }
}

# With no names on one side, new columns are matched to the model's by order.
grid_of <- function(values, name, trained) {
  names <- colnames(values)
  if (is.null(trained)) {
    return(if (is.null(names)) seq_len(ncol(values)) else names)
  }
  if (!is.null(names) && any(trained != seq_along(trained))) {
    return(names)
  }
  if (ncol(values) != length(trained)) {
    refuse(
      name,
      " has ",
      ncol(values),
      " columns, and the model has ",
      length(trained),
      ". Give as many, or name the columns by their ",
      "positions both in the fit and here.",
      code = "grid-mismatch"
    )
  }
  trained
}

# I() only protects a column.
input_name <- function(term) {
  sub("^I\\(([[:alnum:]._]+)\\)$", "\\1", term)
}

# `variables` is a named list, and `grids` are a fitted model's.
as_inputs <- function(variables, row_names, grids = NULL) {
  names(variables) <- input_name(names(variables))
  curves <- list()
  scalars <- stats::setNames(list(), character())
  for (name in names(variables)) {
    value <- variables[[name]]
    check_variable(value, name)
    if (is_wide(value) && !is_basis(name)) {
      grid <- grid_of(value, name, grids[[name]])
      curves[[name]] <- list(name = name, grid = grid, values = unclass(value))
    } else if (name %in% names(grids)) {
      refuse(name, " must be a matrix, as in the fit.", code = "missing-curve")
    } else if (is_wide(value)) {
      for (k in seq_len(ncol(value))) {
        scalars[[paste0(name, k)]] <- value[, k]
      }
    } else {
      scalars[[name]] <- value
    }
  }
  list(
    curves = curves,
    columns = lapply(scalars, as_cells),
    categorical = names(Filter(is_declared_category, scalars)),
    row_names = row_names
  )
}
