skip_without_cvma()

test_that("gasoline gives the command's numbers, to the last bit", {
  skip_if_not_installed("pls")
  gasoline <- pls::gasoline
  is_new <- seq_len(60) %% 4 == 0
  files <- lapply(split(gasoline, is_new), function(rows) {
    as_csv(octane = rows$octane, unclass(rows$NIR))
  })
  model <- tempfile()
  held_out <- tempfile()
  said <- command(
    c("fit", files[[1]], "--response", "octane"),
    c("--out", model, "--residuals", held_out)
  )
  wanted <- command("predict", model, files[[2]], "--interval", "0.9")

  fit <- cvma(octane ~ NIR, gasoline, subset = !is_new)
  new <- gasoline[is_new, ]
  got <- quietly(predict(fit, new, "prediction", 0.9, flags = TRUE))
  expect_identical(summary(fit)$error, said$error)
  expect_identical(summary(fit)$candidates$weight, said$candidates$weight)
  expect_identical(
    unname(as.list(got)),
    unname(wanted[c("prediction", "lower", "upper", "flag")])
  )
  expect_identical(row.names(got), row.names(new))
  expect_equal(
    unname(residuals(fit, held_out = TRUE)),
    -read.csv(held_out)$residual
  )
  expect_identical(unname(quietly(predict(read_cvma(model), new))), got$fit)

  pls <- pls::plsr(octane ~ NIR, 5, data = gasoline[!is_new, ])
  error <- function(predicted) sqrt(mean((predicted - new$octane)^2))
  expect_lt(error(got$fit), 1.25 * error(predict(pls, new, ncomp = 5)))
})

test_that("scalars, groups, batches and two curves are as the command's", {
  data <- made_up()
  data$raman <- data$nir[, 1:12]^2
  data$kind <- factor(rep(c(1, 2, 10), length.out = 40))
  data$tube <- rep(1:20, each = 2)
  data$day <- as.Date("2024-03-01") + rep(1:5, each = 8)
  named <- function(name) {
    curve <- unclass(data[[name]])
    `colnames<-`(curve, paste0(name, "_", colnames(curve)))
  }
  file <- as_csv(data[-(3:4)], named("nir"), named("raman"))
  said <- command(
    c("fit", file, "--response", "y", "--curves", "nir,raman"),
    c("--scalars", "x,kind", "--categorical", "kind"),
    c("--group", "tube", "--batch", "day"),
    c("--candidates", "nested", "--components", "2", "--min-components", "2")
  )

  fit <- quick(y ~ ., data, group = tube, batch = "day", min_components = 2)
  expect_identical(summary(fit)$error, said$error)
  expect_identical(summary(fit)$batch, said$batch)
  write_cvma(fit, model <- tempfile())
  wanted <- command("predict", model, file)$prediction
  expect_identical(unname(fitted(fit)), wanted)
  expect_identical(unname(quietly(predict(read_cvma(model), data))), wanted)
})

test_that("straight terms are lm() on the scores", {
  data <- made_up()
  weights <- sqrt(c(0.5, rep(1, 18), 0.5))
  pca <- prcomp(sweep(unclass(data$nir), 2, weights, "*"))
  scores <- pnorm(scale(pca$x[, 1:2]))
  straight <- list(list(scalars = "x", components = 1:2, tau = NA))
  fit <- cvma(y ~ nir + x, data, candidates = straight)
  wanted <- lm(y ~ scores + x, data)
  expect_equal(fitted(fit), fitted(wanted))
  expect_equal(residuals(fit), residuals(wanted))
})

test_that("R's ways to print numbers do not matter", {
  data <- made_up()
  wanted <- predict(quick(y ~ nir + x, data, tau = 0.1))
  before <- options(OutDec = ",", digits = 3, scipen = -5)
  on.exit(options(before))
  expect_identical(predict(quick(y ~ nir + x, data, tau = 0.1)), wanted)
})

test_that("a saved model predicts the same in a new session", {
  data <- made_up()
  fit <- quick(y ~ nir + log(x), data)
  saveRDS(list(fit, data), file <- tempfile())
  script <- "library(cvma); f <- commandArgs(TRUE)
    saveRDS(do.call(predict, readRDS(f)), f)"
  rscript <- file.path(R.home("bin"), "Rscript")
  system2(rscript, shQuote(c("-e", script, file)), stderr = FALSE)
  expect_identical(readRDS(file), fitted(fit))
})
