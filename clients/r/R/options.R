# The further arguments of a fit, as the library's options. It checks them.

set_elsewhere <- c(
  response = "Put the response on the left of the formula.",
  determinations = "Put their mean on the left of the formula.",
  classes = "Put factor() around the response.",
  scalars = "Add them to the formula.",
  categorical = "Put factor() around them in the formula.",
  exclude = "Use `subset`.",
  weights = "All rows count alike.",
  offset = "Subtract it from the response.",
  ncomp = "cvma chooses its components, and averages over their number.",
  validation = "cvma always cross-validates. `folds` says in how many parts."
)

as_arrays <- function(record, keys) {
  keys <- intersect(keys, names(record))
  replace(record, keys, lapply(record[keys], I))
}

fit_options <- function(...) {
  # The names come first, since `weights = w` has no value outside the data.
  names <- names(substitute(list(...)))
  if (sum(nzchar(names)) < ...length()) {
    refuse("Name each further argument, as in folds = 5.")
  }
  for (name in intersect(names, names(set_elsewhere))) {
    refuse(
      "cvma() has no argument `",
      name,
      "`. ",
      set_elsewhere[[name]],
      code = "unknown-option"
    )
  }
  given <- Filter(Negate(is.null), list(...))
  names(given) <- gsub("_(.)", "\\U\\1", names(given), perl = TRUE)
  given <- as_arrays(given, "preprocess")
  if (is.list(given[["candidates"]])) {
    keys <- c("scalars", "curves", "components")
    given$candidates <- lapply(unname(given$candidates), as_arrays, keys)
  }
  if (is.numeric(given[["bounds"]])) {
    given$bounds[is.infinite(given$bounds)] <- NA
  }
  if (!is.null(given[["note"]])) {
    given$note <- as.list(given$note)
  }
  given
}
