data <- made_up()

test_that("what cvma cannot fit is refused by name", {
  expect_refusal(cvma(y ~ nir * x, data), "interactions, such as nir:x")
  expect_refusal(cvma(y ~ nir + offset(x), data), "no offset")
  expect_refusal(cvma(y ~ nir - 1, data), "intercept")
  expect_refusal(cvma(cbind(y, x) ~ nir, data), "cbind(y, x) has 2 columns")
  expect_refusal(cvma(~nir, data), "no response")
  expect_refusal(cvma(y ~ nir + y, data), "both sides")
  expect_refusal(cvma(y ~ x, data), "no curve", "missing-curve")
  expect_refusal(cvma(y ~ 1, data), "no curve", "missing-curve")
  expect_refusal(cvma(y ~ nir, data, group = tub), "tub", "missing-column")
  expect_refusal(cvma(y ~ nir, data, ncomp = 3), "ncomp", "unknown-option")
  expect_refusal(cvma(y ~ nir, data, weights = x), "weights", "unknown-option")
  data$table <- as.data.frame(unclass(data$nir))
  expect_refusal(cvma(y ~ table, data), "as.matrix()", "invalid-data")
  data$table <- NULL
  data$day <- Sys.Date() + 1:40
  expect_refusal(cvma(y ~ ., data), "day is of class Date", "invalid-data")
})

skip_without_cvma()
plain <- quick(y ~ nir, data)
wanted <- predict(plain)

test_that("column names give the grid, in any order", {
  grid <- colnames(data$nir)
  for (names in list(paste(grid, "nm"), make.names(grid))) {
    other <- data
    colnames(other$nir) <- names
    other$nir <- other$nir[, 20:1]
    fit <- quick(y ~ I(nir), other)
    expect_identical(quietly(predict(fit, data)), wanted)
  }
  # With no names, new columns are in the order of the fit's.
  expect_identical(quietly(predict(fit, unname(other$nir))), wanted)
  expect_equal(quietly(predict(quick(y ~ unname(nir), data), data)), wanted)
  colnames(other$nir)[3] <- "moisture"
  expect_refusal(quick(y ~ nir, other), "\"moisture\"", "invalid-data")
})

test_that("columns that the formula does not name play no part", {
  data$id <- rep(1:20, 2)
  data$batch <- cut(data$y, 4)
  fit <- quick(y ~ . - id - batch - x, data)
  expect_identical(deparse(formula(fit)), "y ~ nir")
  expect_identical(summary(fit)$error, summary(plain)$error)
  expect_identical(quietly(predict(fit, data["nir"])), wanted)
})

test_that("terms are transformed in new data as in the fit", {
  degree <- 2
  fit <- quick(log(y) ~ poly(x, degree) + scale(nir), data, subset = x > 1.1)
  fitted <- fitted(fit)
  expect_named(fitted, row.names(data)[data$x > 1.1])
  expect_equal(quietly(predict(fit, data[names(fitted)[2], ])), fitted[2])
  expect_lt(sd(fitted - log(data$y[data$x > 1.1])), 0.02)
  expect_identical(summary(fit)$options$scalars, paste0("poly(x, degree)", 1:2))
})

test_that("missing values are cvma's to handle, unless na.action drops them", {
  data$nir[3, 5] <- NA
  data$y[7] <- NA
  fit <- quietly(quick(y ~ nir, data))
  expect_identical(nobs(fit), 39L)
  expect_identical(unname(which(is.na(residuals(fit)))), 7L)
  expect_length(fitted(quick(y ~ nir, data, na.action = na.omit)), 38)
  fit <- quick(y ~ nir, data, na.action = na.exclude)
  for (each in list(residuals(fit), fitted(fit, held_out = TRUE))) {
    expect_identical(which(is.na(each)), c("3" = 3L, "7" = 7L))
  }
})

test_that("awkward names and levels stay as they are", {
  levels <- c("NA", "1", "", "-", "\u00e9 \"$(x)\", 'y'")
  data$kind <- factor(rep(levels, 8), levels)
  data$y <- data$y + 3 * as.integer(data$kind)
  data$tame <- factor(letters[data$kind])
  tame <- fitted(quick(y ~ nir + tame, data))
  names(data)[c(1, 3, 4)] <- c("--out, a", "n'ir `\"", "$(kind); 900")
  fit <- quick(`--out, a` ~ . - x - tame, data)
  expect_equal(quietly(predict(fit, data)), tame)
})

test_that("a factor is a class, with its own levels", {
  levels <- c("NA", "unused", "", " \u00e9\"1")
  class <- cut(data$y - data$x, c(0, 19.6, 20.5, 40), levels[-2])
  data$class <- factor(class, levels, ordered = TRUE)
  fit <- quietly(quick(class ~ nir, data))
  predicted <- predict(fit)
  expect_identical(predicted[0], setNames(data$class[0], character()))
  # These sort as the awkward ones do.
  tame <- predict(quietly(quick(c("b", NA, "a", "c")[class] ~ nir, data)))
  expect_identical(as.integer(predicted), c(3L, 1L, 4L)[tame])
  expect_equal(
    mean(fitted(fit, held_out = TRUE) == data$class),
    summary(fit)$error$accuracy
  )
  chances <- predict(fit, type = "prob")
  expect_identical(colnames(chances), levels)
  expect_identical(max.col(chances), as.integer(predicted))
  expect_equal(unname(rowSums(chances)), rep(1, 40))

  data$nir[2, ] <- NA
  sets <- quietly(predict(fit, data[1:2, ], interval = "prediction"))
  expect_identical(sets$fit, unname(predicted[c(1, NA)]))
  expect_identical(sets$set[[1]][1], as.character(predicted[[1]]))
  expect_identical(sets$set[[2]], NA)
  expect_output(print(summary(fit)), "accuracy")
})
