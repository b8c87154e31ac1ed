# The fit.

# plsr() takes it second, where it lands in `data` or `subset` here.
no_ncomp <- paste(
  " If you gave a number of components, as to plsr(), leave it out:",
  "cvma chooses its own."
)

cvma <- function(
  formula,
  data = NULL,
  subset,
  na.action = na.pass, # nolint: object_name_linter. R's name.
  group = NULL,
  batch = NULL,
  ...
) {
  check_data(data)
  options <- fit_options(...)
  env <- parent.frame()
  options$group <- label_column(substitute(group), "group", data, env)
  options$batch <- label_column(substitute(batch), "batch", data, env)
  labels <- Filter(
    is.character,
    list(group = options$group, batch = options$batch)
  )
  terms <- model_terms(stats::as.formula(formula, env), data, unlist(labels))
  # model.frame() would refuse a data frame as a curve, with no remedy.
  for (name in intersect(as.character(attr(terms, "variables")), names(data))) {
    if (is.list(data[[name]])) check_variable(data[[name]], name)
  }

  # `subset` and the labels are looked for in the data, as lm() looks for them.
  arguments <- c(
    list(terms, data = quote(data), na.action = quote(na.action)),
    if (!missing(subset)) list(subset = substitute(subset)),
    lapply(labels, as.name)
  )
  frame <- eval(as.call(c(quote(stats::model.frame), arguments)))
  if (!missing(subset) && nrow(frame) == 1) {
    refuse("`subset` leaves only one row.", no_ncomp, code = "too-few-rows")
  }
  response <- read_response(frame)
  inputs <- training_inputs(frame, labels)
  options$response <- names(frame)[1]
  options$scalars <- I(inputs$scalars)
  options$categorical <- I(inputs$categorical)
  if (is.factor(response)) {
    options$classes <- TRUE
  }
  inputs$columns[[options$response]] <- as_cells(response)

  levels <- I(as_labels(levels(response)))
  reply <- ask(list(call = "fit", options = options, levels = levels), inputs)
  object <- new_cvma(
    reply,
    terms = attr(frame, "terms"),
    variables = row_variables(terms, data),
    grids = lapply(inputs$curves, `[[`, "grid")
  )
  object$call <- match.call()
  object$batch <- labels$batch
  if (is.factor(response)) {
    places <- reply$levelOfClass + 1
    object$classes <- factor(
      places,
      seq_along(levels),
      levels(response),
      ordered = is.ordered(response)
    )
  }
  if (!isTRUE(reply$summary$options$slim)) {
    object$frame <- frame
    object$held_out <- as_response(object, reply$heldOut)
  }
  object
}

check_data <- function(data) {
  if (!is.null(data) && !is.list(data)) {
    refuse(
      "`data` must be a data frame or a list.",
      if (is.numeric(data) && length(data) == 1) no_ncomp,
      code = "invalid-data"
    )
  }
}

new_cvma <- function(reply, terms, variables, grids, takes_any_curve = FALSE) {
  structure(
    list(
      model = reply$model,
      summary = reply$summary,
      terms = terms,
      variables = variables,
      grids = grids,
      takes_any_curve = takes_any_curve
    ),
    class = "cvma"
  )
}

read_response <- function(frame) {
  response <- frame[[1]]
  if (NCOL(response) > 1) {
    refuse(
      "The response ",
      names(frame)[1],
      " has ",
      ncol(response),
      " columns. ",
      "cvma fits one response at a time, so call it for each."
    )
  }
  check_variable(response, names(frame)[1])
  if (is.numeric(response)) as.double(response) else as.factor(response)
}

# The columns of the frame that the right side of the formula made.
predictors <- function(frame) {
  terms <- attr(frame, "terms")
  places <- seq_len(length(attr(terms, "variables")) - 1)
  as.list(frame)[setdiff(places, attr(terms, "response"))]
}

training_inputs <- function(frame, labels) {
  inputs <- as_inputs(predictors(frame), row.names(frame))
  if (length(inputs$curves) == 0) {
    refuse_no_curve()
  }
  inputs$scalars <- names(inputs$columns)
  for (role in names(labels)) {
    inputs$columns[[labels[[role]]]] <- as_cells(frame[[sprintf("(%s)", role)]])
  }
  inputs
}
