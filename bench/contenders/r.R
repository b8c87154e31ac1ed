# The R contender: Rscript r.R SPEC. ../processes.mjs has the protocol.
source("bench/baselines/cvma.R")
spec <- jsonlite::fromJSON(commandArgs(trailingOnly = TRUE)[1])
if (!is.null(spec$matrix)) {
  given <- matrix(
    readBin(spec$matrix, "double", spec$rows * spec$columns),
    spec$rows,
    byrow = TRUE
  )
}

# Each returns the call to time, and how to turn its result into the answer that
# is compared.
works <- list(
  fit = function() {
    case <- jsonlite::fromJSON(spec$case)
    train <- read_wide(file.path(dirname(spec$case), case$train))
    test <- read_wide(file.path(dirname(spec$case), case$test))
    y <- train$table[[case$response]]
    run <- function() {
      pc <- fpca(train$curves, train$grid, case$components)
      cvma(
        y,
        as.matrix(train$table[case$scalars]),
        transformed_scores(pc, train$curves),
        as.matrix(test$table[case$scalars]),
        transformed_scores(pc, test$curves),
        candidate_set(
          case$candidates,
          length(case$scalars),
          case$components,
          case$minComponents
        ),
        (seq_along(y) - 1) %% case$folds,
        toupper(case$tau),
        case$retune,
        case$knots
      )
    }
    list(run, function(result) result$predictions$cvma)
  },
  covariance = function() {
    list(
      function() crossprod(given - rep(colMeans(given), each = nrow(given))),
      function(result) result[nrow(result), ] / (nrow(given) - 1)
    )
  },
  eigen = function() {
    list(
      function() eigen(given, symmetric = TRUE),
      function(result) {
        c(result$values / result$values[1], abs(result$vectors[, 1]))
      }
    )
  },
  simplex = function() {
    list(function() simplex_weights(given), function(weights) given %*% weights)
  },
  cholesky = function() {
    size <- nrow(given) - 1
    system <- given[1:size, 1:size] + diag(size)
    right <- given[1:size, size + 1]
    run <- function() {
      factor <- chol(system)
      backsolve(factor, backsolve(factor, right, transpose = TRUE))
    }
    list(run, identity)
  }
)

work <- works[[spec$work]]()
cat(jsonlite::toJSON(as.vector(work[[2]](work[[1]]())), digits = NA), "\n")
input <- file("stdin", "r")
while (length(line <- readLines(input, 1)) > 0) {
  start <- Sys.time()
  for (i in seq_len(as.integer(line))) {
    work[[1]]()
  }
  cat(as.numeric(Sys.time() - start, units = "secs"), "\n")
}
