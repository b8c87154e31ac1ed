skip_without_cvma()
data <- made_up()
fit <- quick(y ~ x + nir, data)
wanted <- fitted(fit)

test_that("a bad row has NA in its place, also when it is alone", {
  new <- data[5:8, ]
  new$nir[2, ] <- NA
  new$x[3] <- Inf
  warning <- expect_warning(got <- predict(fit, new), "By row name: 6, 7")
  expect_identical(warning$code, "unpredicted-rows")
  expect_identical(warning$rows, 2:3)
  expect_match(warning$message, "none of 20 points have values")
  expect_identical(got, replace(wanted[5:8], 2:3, NA))
  expect_identical(
    quietly(predict(fit, new[2, ], interval = "prediction")),
    matrix(NA_real_, 1, 3, dimnames = list("6", c("fit", "lwr", "upr")))
  )
  expect_length(predict(fit, new[0, ]), 0)
})

test_that("an odd sample is flagged", {
  new <- data[5:6, ]
  new$nir[2, 10] <- 1
  expect_warning(got <- predict(fit, new, flags = TRUE), class = "cvma_warning")
  expect_identical(nzchar(got$flag), c(FALSE, TRUE))
})

test_that("a bare matrix or spectrum stands for the only variable", {
  alone <- quick(y ~ nir[, 3:18], data)
  expect_identical(quietly(predict(alone, data$nir)), fitted(alone))
  expect_identical(predict(alone, data$nir[1, ]), fitted(alone)[1])
  expect_refusal(predict(fit, data$nir), "x, nir", "missing-column")
})

test_that("new data is never made up from the workspace", {
  x <- data$x
  expect_refusal(predict(fit, data["nir"]), "no column x", "missing-column")
  data$nir <- unname(data$nir[, -1])
  expect_refusal(predict(fit, data), "19 columns", "grid-mismatch")
})

test_that("arguments with no meaning here are refused", {
  expect_refusal(predict(fit, data, ncomp = 2), "ncomp", "unknown-option")
  expect_refusal(predict(fit, data, type = "prob"), "factor")
  expect_refusal(predict(fit, data, interval = "confidence"), "prediction")
  expect_refusal(predict(fit, data, "prediction", level = 95), "`level`")
})

test_that("a slim model holds no training rows", {
  slim <- quick(y ~ x + nir, data, slim = TRUE)
  expect_refusal(fitted(slim), "no training rows", "invalid-data")
  expect_output(print(slim), "y ~ x \\+ nir.*40 rows.*RMSE")
})

test_that("the habits of pls get an answer or the way round", {
  expect_refusal(cvma(y ~ nir, 10, data = data), "plsr()", "too-few-rows")
  expect_refusal(cvma(y ~ nir, 10, data), "plsr()", "invalid-data")
  expect_identical(nobs(quick(y ~ nir, data, -10)), 39L)
  expect_refusal(coef(fit), "linear = TRUE", "not-exportable")
})

test_that("plot draws the held-out predictions against the measured values", {
  pdf(NULL)
  on.exit(dev.off())
  points <- plot(fit, xlab = "fat", pch = 19)
  expect_identical(points$measured, data$y)
  expect_identical(points$predicted, unname(fitted(fit, held_out = TRUE)))
  expect_equal(par("usr")[1:2], extendrange(data$y, f = 0.04))
  classes <- quietly(quick(y > 22 ~ nir, data))
  points <- plot(classes)
  expect_equal(
    mean(points$measured == points$predicted),
    summary(classes)$error$accuracy
  )
})
