data <- made_up()

test_that("a missing command or Node says what to do", {
  file.create(script <- tempfile(fileext = ".js"))
  expect_missing <- function(path, text) {
    with_variables(c(CVMA = path, PATH = tempdir()), {
      expect_false(cvma_available())
      expect_refusal(cvma(y ~ nir, data), text, "missing-command")
    })
  }
  expect_missing("/no/cli.js", "\"/no/cli.js\", which is no file")
  expect_missing(script, "Install Node.js")
  expect_missing("", "Sys.setenv(CVMA")
})

test_that("a program that fails is quoted, and no file is left", {
  skip_on_os("windows")
  program <- file.path(tempdir(), "old cvma's $x")
  writeLines(c("#!/bin/sh", "echo unknown command >&2; exit 2"), program)
  Sys.chmod(program)
  before <- dir(tempdir())
  with_variables(
    c(CVMA = program),
    expect_refusal(cvma(y ~ nir, data), "unknown command", "command-failed")
  )
  expect_identical(dir(tempdir()), before)
})

skip_without_cvma()

test_that("errors and warnings have cvma's code, and remedies in R's words", {
  expect_refusal(
    cvma(y ~ nir, data, min_components = 2),
    "`min_components` has no use. Add `candidates = \"nested\"`",
    "conflicting-options"
  )
  expect_refusal(cvma(y ~ nir, data, fold = 2), "folds", "unknown-option")
  expect_refusal(cvma(y ~ nir, data[1:2, ]), "3 rows", "too-few-rows")
  expect_warning(
    quick(as.numeric(y - x > 20) ~ nir, data),
    "`factor()` around the response",
    fixed = TRUE
  )
  data$name <- paste0("s", 1:40)
  expect_refusal(cvma(y ~ ., data), "differs in most rows", "invalid-value")
  writeLines("{}", file <- tempfile())
  expect_refusal(read_cvma(file), "write_cvma()", "not-a-model")
})

test_that("options of one item, or with no end, arrive whole", {
  fit <- quietly(quick(
    y ~ nir,
    data,
    preprocess = "detrend",
    bounds = c(21, Inf),
    note = c(by = "NA")
  ))
  expect_identical(min(fitted(fit)), 21)
  expect_identical(summary(fit)$options$note, list(by = "NA"))
})
