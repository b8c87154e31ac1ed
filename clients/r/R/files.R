# The command's model files.

write_cvma <- function(object, file) {
  if (!inherits(object, "cvma")) {
    refuse("`object` must be a model from cvma().", code = "not-a-model")
  }
  writeBin(object$model, file)
  invisible(object)
}

read_cvma <- function(file) {
  if (!file.exists(file) || dir.exists(file)) {
    refuse("There is no file ", file, ".", code = "file-access")
  }
  model <- read_bytes(file)
  reply <- ask(list(call = "open"), model = model)
  reply$model <- model
  curves <- vapply(reply$curves, `[[`, "", "name")
  curves[curves == ""] <- "curve"
  grids <- lapply(reply$curves, function(curve) as.double(curve$grid))
  # A name in a file is a column's, and is never run as code.
  variables <- c(curves, unlist(reply$scalars))
  response <- as.name(reply$summary$response)
  object <- new_cvma(
    reply,
    terms = terms_of(response, lapply(variables, as.name), baseenv()),
    variables = variables,
    grids = stats::setNames(grids, curves),
    # The curve of a term such as log(nir) is not just any matrix.
    takes_any_curve = length(curves) == 1 && !grepl("[([]", curves[1])
  )
  object$batch <- reply$summary$batch$column
  if (!is.null(reply$classes)) {
    labels <- sub("^\"(\\s*)\"$", "\\1", reply$classes)
    object$classes <- factor(labels, labels)
  }
  object
}
