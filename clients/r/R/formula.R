# From a formula and a data frame to the variables of a fit.

# The terms with only those variables that the model uses, so that new data
# needs no other. `labels` are the columns that name the groups and batches.
model_terms <- function(formula, data, labels) {
  if (length(formula) != 3) {
    refuse("The formula has no response. Write it as y ~ nir.")
  }
  dot <- if (is.list(data)) as.list(data)[setdiff(names(data), labels)]
  # Only their names count, and terms() would spread a list's matrices out.
  dot <- if (length(dot) > 0) list2DF(lapply(dot, function(column) NA))
  terms <- stats::terms(formula, data = dot)
  check_terms(terms)
  variables <- as.list(attr(terms, "variables"))[-1]
  is_used <- rowSums(attr(terms, "factors")) > 0
  if (is_used[1]) {
    refuse("The response is on both sides of the formula. Take it off one.")
  }
  terms_of(variables[[1]], variables[is_used], environment(formula))
}

terms_of <- function(response, inputs, env) {
  right <- Reduce(function(left, term) call("+", left, term), inputs)
  stats::terms(stats::as.formula(call("~", response, right), env))
}

check_terms <- function(terms) {
  labels <- attr(terms, "term.labels")
  interactions <- labels[attr(terms, "order") > 1]
  if (length(interactions) > 0) {
    refuse(
      "cvma fits no interactions, such as ",
      interactions[1],
      ". Give a ",
      "product as I(a * b), or two factors as interaction(a, b)."
    )
  }
  if (!is.null(attr(terms, "offset"))) {
    refuse("cvma takes no offset. Subtract it instead, as in I(y - a) ~ nir.")
  }
  if (attr(terms, "intercept") == 0) {
    refuse("cvma always fits an intercept. Take - 1 or + 0 out of the formula.")
  }
  if (length(labels) == 0) refuse_no_curve()
}

refuse_no_curve <- function() {
  refuse(
    "The formula names no curve. A curve is a column that is a matrix: make ",
    "one by data$nir <- as.matrix(spectra), and write y ~ nir.",
    code = "missing-curve"
  )
}

# The variables with a value for each row, unlike the k of poly(x, k). New data
# must have them, or R would take the training rows' from the workspace.
row_variables <- function(terms, data) {
  env <- environment(terms)
  rows <- NROW(eval(terms[[2]], data, env))
  has_rows <- function(name) {
    value <- if (name %in% names(data)) data[[name]] else get0(name, env)
    NROW(value) == rows
  }
  Filter(has_rows, all.vars(stats::delete.response(terms)))
}

# The name of the column that `group` or `batch` gives, bare or in a string.
# It may also be NULL or FALSE.
label_column <- function(given, argument, data, env) {
  if (is.name(given) && as.character(given) %in% names(data)) {
    return(as.character(given))
  }
  value <- tryCatch(eval(given, env), error = function(error) NA)
  is_column <- is.character(value) && isTRUE(value %in% names(data))
  if (!is_column && !is.null(value) && !isFALSE(value)) {
    refuse(
      "`",
      argument,
      "` must name a column of `data`, or be FALSE, but it is ",
      deparse(given, nlines = 1),
      ".",
      code = "missing-column"
    )
  }
  value
}

# Of one row, nir[, 1:50] would be no matrix. So that row goes in twice.
evaluate_terms <- function(terms, data) {
  if (!is.data.frame(data) || nrow(data) != 1) {
    return(stats::model.frame(terms, data, na.action = na.pass))
  }
  evaluate_terms(terms, data[c(1, 1), , drop = FALSE])[1, , drop = FALSE]
}

# A bare spectrum, or a matrix of them, stands for the model's only variable.
new_frame <- function(object, newdata) {
  if (is.atomic(newdata)) {
    if (length(object$variables) != 1) {
      refuse(
        "The model needs ",
        toString(object$variables),
        ", so give `newdata` as a data frame with those columns.",
        code = "missing-column"
      )
    }
    spectra <- if (is.matrix(newdata)) newdata else t(newdata)
    names <- rownames(spectra)
    newdata <- list2DF(nrow = nrow(spectra))
    newdata[[object$variables]] <- spectra
    if (!anyDuplicated(names) && !anyNA(names)) row.names(newdata) <- names
  }
  matrices <- names(Filter(is_wide, as.list(newdata)))
  if (object$takes_any_curve && length(matrices) == 1) {
    newdata[[names(object$grids)]] <- newdata[[matrices]]
  }
  absent <- setdiff(object$variables, names(newdata))
  if (length(absent) > 0) {
    refuse(
      "`newdata` has no column ",
      toString(absent),
      ".",
      if (any(absent %in% names(object$grids))) " A curve is a matrix column.",
      code = "missing-column"
    )
  }
  frame <- evaluate_terms(stats::delete.response(object$terms), newdata)
  # A known batch has its own effect. Data with no such column is of a new one.
  if (!is.null(object$batch)) {
    frame[["(batch)"]] <- newdata[[object$batch]]
  }
  frame
}
