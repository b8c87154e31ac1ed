# Errors and warnings, with cvma's codes.

refuse <- function(..., code = "invalid-option", rows = NULL) {
  stop(errorCondition(
    paste0(...),
    code = code,
    rows = rows,
    class = "cvma_error"
  ))
}

# cvma counts the rows that it was given, which after a subset are not the
# data's own.
with_row_names <- function(said, row_names) {
  names <- row_names[said$rows]
  if (all(names == said$rows)) {
    return(said$message)
  }
  paste0(said$message, " By row name: ", toString(names, width = 80), ".")
}

raise <- function(reply, row_names) {
  error <- reply[["error"]]
  if (!is.null(error)) {
    message <- with_row_names(error, row_names)
    refuse(message, code = error$code, rows = error$rows)
  }
  for (said in reply[["warnings"]]) {
    warning(warningCondition(
      with_row_names(said, row_names),
      code = said$code,
      rows = said$rows,
      class = "cvma_warning"
    ))
  }
}
