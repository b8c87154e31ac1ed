# Predictions, for new rows and for the training rows.

predict.cvma <- function(
  object,
  newdata = NULL,
  interval = c("none", "prediction"),
  level = 0.95,
  type = c("response", "class", "prob"),
  flags = FALSE,
  ...
) {
  if (identical(interval, "confidence")) {
    refuse("cvma has only prediction intervals: interval = \"prediction\".")
  }
  has_interval <- match.arg(interval) == "prediction"
  type <- match.arg(type)
  check_predict_arguments(object, has_interval, level, type, flags, ...)
  is_training <- is.null(newdata)
  frame <- if (is_training) {
    training_frame(object)
  } else {
    new_frame(object, newdata)
  }
  request <- list(
    call = "predict",
    options = list(flags = flags || !is_training)
  )
  if (has_interval) {
    request$options$interval <- level
  }
  inputs <- prediction_inputs(object, frame)
  reply <- withCallingHandlers(
    ask(request, inputs, object$model),
    # The fit has already said what is wrong with its rows.
    cvma_warning = function(said) {
      if (is_training) invokeRestart("muffleWarning")
    }
  )

  table <- prediction_table(object, reply, has_interval, type)
  if (flags) {
    table <- cbind(table, flag = as.character(unlist(reply$flag)))
  }
  row.names(table) <- row.names(frame)
  table <- with_excluded_rows(table, attr(frame, "na.action"))
  if (flags || is.list(table[["set"]])) {
    table
  } else if (has_interval || type == "prob") {
    as.matrix(table, rownames.force = TRUE)
  } else {
    stats::setNames(table$fit, row.names(table))
  }
}

check_predict_arguments <- function(
  object,
  has_interval,
  level,
  type,
  flags,
  ...
) {
  if (...length() > 0) {
    refuse(
      "predict() has no further argument ",
      toString(names(substitute(list(...)))[-1]),
      " for a cvma model. See ?predict.cvma.",
      code = "unknown-option"
    )
  }
  if (!is.numeric(level) || !isTRUE(level > 0 & level < 1)) {
    refuse("`level` must be a share between 0 and 1, such as 0.9.")
  }
  if (!isTRUE(flags) && !isFALSE(flags)) {
    refuse("`flags` must be TRUE or FALSE.")
  }
  check_type(object, type, has_interval)
}

check_type <- function(object, type, has_interval) {
  if (type != "response" && is.null(object$classes)) {
    refuse("type = \"", type, "\" needs a response that is a factor.")
  }
  if (type == "prob" && has_interval) {
    refuse("Probabilities have no interval. Leave out `type` or `interval`.")
  }
}

training_frame <- function(object) {
  if (is.null(object$frame)) {
    refuse(
      "A model that is slim, or was read from a file, has no training rows ",
      "here. Give them to predict() as `newdata`.",
      code = "invalid-data"
    )
  }
  object$frame
}

prediction_inputs <- function(object, frame) {
  inputs <- as_inputs(predictors(frame), row.names(frame), object$grids)
  batches <- frame[["(batch)"]]
  if (!is.null(batches)) {
    inputs$columns[[object$batch]] <- as_cells(batches)
  }
  inputs
}

# cvma gives a class as its place, from 0.
as_response <- function(object, values) {
  values <- as.double(unlist(values))
  if (is.null(object$classes)) values else object$classes[values + 1]
}

prediction_table <- function(object, reply, has_interval, type) {
  if (type == "prob") {
    return(probability_table(object$classes, reply$probability))
  }
  table <- data.frame(fit = as_response(object, reply$fit))
  if (has_interval && is.null(object$classes)) {
    table$lwr <- as.double(reply$lwr)
    table$upr <- as.double(reply$upr)
  } else if (has_interval) {
    sets <- lapply(reply$set, as_response, object = object)
    table$set <- replace(lapply(sets, as.character), is.na(table$fit), NA)
  }
  table
}

# A level that no training row had has the probability 0.
probability_table <- function(classes, of_classes) {
  of_classes <- lapply(of_classes, as.double)
  columns <- rep(list(0 * of_classes[[1]]), nlevels(classes))
  columns[as.integer(classes)] <- of_classes
  list2DF(stats::setNames(columns, levels(classes)))
}

# Under na.exclude, the rows that were dropped come back as NA.
with_excluded_rows <- function(table, dropped) {
  places <- stats::setNames(seq_len(nrow(table)), row.names(table))
  places <- stats::napredict(dropped, places)
  table <- table[places, , drop = FALSE]
  row.names(table) <- names(places)
  table
}

fitted.cvma <- function(object, held_out = FALSE, ...) {
  if (!held_out) {
    return(predict(object))
  }
  frame <- training_frame(object)
  held_out <- stats::setNames(object$held_out, row.names(frame))
  stats::napredict(attr(frame, "na.action"), held_out)
}

residuals.cvma <- function(object, held_out = FALSE, ...) {
  if (!is.null(object$classes)) {
    refuse("Classes have no residuals. Use table() with fitted().")
  }
  frame <- training_frame(object)
  measured <- stats::naresid(attr(frame, "na.action"), as.double(frame[[1]]))
  measured - fitted(object, held_out)
}
