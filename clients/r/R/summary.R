# What a model says of itself.

summary.cvma <- function(object, ...) {
  summary <- object$summary
  tables <- c("weights", "candidates", "outliers", "setAside", "importance")
  for (key in intersect(tables, names(summary))) {
    table <- as_table(summary[[key]])
    if (!is.null(table[["row"]]) && !is.null(object$frame)) {
      row.names(table) <- row.names(object$frame)[table$row]
    }
    summary[[key]] <- table
  }
  summary$formula <- formula(object)
  structure(summary, class = "summary.cvma")
}

formula.cvma <- function(x, ...) {
  formula(x$terms)
}

nobs.cvma <- function(object, ...) {
  object$summary$rows
}

coef.cvma <- function(object, ...) {
  refuse(
    "A cvma model is an average of models that are seldom linear. For a ",
    "coefficient at each point, fit with linear = TRUE, save the model with ",
    "write_cvma(fit, \"fit.json\"), and run the command ",
    "`cvma explain fit.json --coefficients coefficients.csv`.",
    code = "not-exportable"
  )
}

plot.cvma <- function(
  x,
  xlab = "measured",
  ylab = "predicted, held out",
  main = deparse1(formula(x)),
  ...
) {
  measured <- read_response(training_frame(x))
  points <- data.frame(measured, predicted = x$held_out)
  row.names(points) <- row.names(x$frame)
  plot(measured, points$predicted, xlab = xlab, ylab = ylab, main = main, ...)
  if (is.null(x$classes)) graphics::abline(0, 1, lty = 2)
  invisible(points)
}

say <- function(...) {
  writeLines(strwrap(paste0(...), exdent = 2))
}

describe_error <- function(error) {
  figures <- c(RMSE = error$rmse, R2 = error$r2, accuracy = error$accuracy)
  paste(names(figures), signif(figures, 4), collapse = ", ")
}

print_heading <- function(summary) {
  say("cvma model: ", deparse1(summary$formula))
  say(
    "Fitted on ",
    summary$rows,
    " rows. ",
    nrow(summary$weights),
    " of ",
    nrow(summary$candidates),
    " candidates got weight."
  )
  where <- if (!is.null(summary[["batch"]])) " on a new batch"
  say("Cross-validated", where, ": ", describe_error(summary$error))
}

print.cvma <- function(x, ...) {
  print_heading(summary(x))
  invisible(x)
}

print_rows <- function(title, rows) {
  if (NROW(rows) > 0) {
    cat("\n", title, ":\n", sep = "")
    print(rows[setdiff(names(rows), "row")], right = FALSE)
  }
}

print.summary.cvma <- function(x, ...) {
  print_heading(x)
  cat("  by ", x$error$method, "\n", sep = "")
  if (!is.null(x[["batch"]])) {
    say("Within known batches: ", describe_error(x$batch$errorWithin))
  }
  cat("\n")
  weights <- Filter(function(column) any(column != ""), x$weights)
  print(weights, digits = 3, row.names = FALSE, right = FALSE)
  cat("\n")
  say(x$description)
  print_rows("Set aside", x[["setAside"]])
  print_rows("Possible outliers, all kept", x[["outliers"]])
  for (said in x$warnings) {
    say("Warning: ", said$message)
  }
  invisible(x)
}
