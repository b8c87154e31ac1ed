skip_without_cvma <- function() {
  skip_if_not(cvma_available(), "The command cvma was not found.")
}

# Curves of two bumps, whose heights and x give y.
made_up <- function(rows = 40) {
  set.seed(1)
  grid <- seq(900, 938, by = 2)
  heights <- matrix(rnorm(2 * rows), rows)
  nir <- heights %*% rbind(dnorm(grid, 910, 5), dnorm(grid, 925, 5))
  nir <- nir + rnorm(length(nir), sd = 1e-3)
  colnames(nir) <- grid
  x <- runif(rows, 1, 3)
  y <- 20 + heights[, 1] + x + rnorm(rows, sd = 0.05)
  data.frame(y, x, nir = I(nir))
}

# The default candidates take several times as long.
quick <- function(...) {
  call <- sys.call()
  call[[1]] <- cvma
  call[c("candidates", "components", "workers")] <- list("nested", 2, 1)
  eval(call, parent.frame())
}

quietly <- function(value) {
  suppressWarnings(value, classes = "cvma_warning")
}

expect_refusal <- function(value, text, code = "invalid-option") {
  error <- expect_error(value, text, fixed = TRUE, class = "cvma_error")
  expect_identical(error$code, code)
}

# With all the digits.
as_csv <- function(...) {
  table <- data.frame(..., check.names = FALSE)
  table[] <- lapply(table, function(column) {
    if (is.numeric(column)) sprintf("%.17g", column) else column
  })
  file <- tempfile(fileext = ".csv")
  write.csv(table, file, row.names = FALSE, quote = FALSE)
  file
}

command <- function(...) {
  words <- c(cvma:::find_command(), ..., "--json")
  lines <- system2(words[1], shQuote(words[-1]), stdout = TRUE, stderr = FALSE)
  jsonlite::fromJSON(lines)
}

with_variables <- function(variables, value) {
  before <- Sys.getenv(names(variables), names = TRUE)
  on.exit(do.call(Sys.setenv, as.list(before)))
  do.call(Sys.setenv, as.list(variables))
  value
}
