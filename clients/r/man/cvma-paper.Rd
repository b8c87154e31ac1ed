\name{cvma-paper}
\alias{cvma-paper}
\title{The Paper's Method, Beside mgcv}
\description{
In Liu and Zhang's method, each candidate is an additive model in some of the
scalars and some of the curve's principal component scores. The scores are first
mapped to [0, 1] by the normal distribution function. Cross-validation then
chooses the weights of the candidates' average.
}
\details{
\code{candidates = "nested"} takes the first 1, 2, \dots components, and
\code{"subsets"} takes every subset of them. \code{components} says how many
there are. \code{group = FALSE} deals single rows into the folds, as the paper
does.

The example sets that beside one additive model of all the components, fitted by
\pkg{mgcv} with REML and a penalty for each term. It is fitted on the same
mapped scores, and again on the plain ones.

On its 15 test samples, the RMSE is 0.32 for the paper's method, 0.26 for mgcv
on the same scores, 0.22 for mgcv on the plain scores, and 0.22 for cvma's
default. So averaging does not beat one well-penalized model here. Octane is
nearly linear in the spectrum, and the mapping bends that line. So few samples
cannot rank methods that are close.
}
\seealso{
\code{\link{cvma}}
}
\examples{
if (cvma_available() && requireNamespace("pls", quietly = TRUE) &&
    requireNamespace("mgcv", quietly = TRUE)) {
  data(gasoline, package = "pls")
  is_test <- seq_len(60) \%\% 4 == 0
  train <- gasoline[!is_test, ]
  test <- gasoline[is_test, ]
  paper <- cvma(octane ~ NIR, train, candidates = "nested", components = 5,
                group = FALSE)

  # cvma's scores: by the trapezoid rule, and with unit variance.
  curves <- unclass(gasoline$NIR)
  curves[, c(1, 401)] <- curves[, c(1, 401)] * sqrt(0.5)
  pca <- prcomp(curves[!is_test, ], rank. = 5)
  scores <- scale(predict(pca, curves), FALSE, pca$sdev[1:5])
  by_mgcv <- function(scores) {
    data <- data.frame(octane = gasoline$octane, scores)
    formula <- reformulate(paste0("s(PC", 1:5, ", k = 5)"), "octane")
    gam <- mgcv::gam(formula, data = data[!is_test, ], method = "REML")
    predict(gam, data[is_test, ])
  }

  predictions <- cbind(
    paper = predict(paper, test),
    mgcv = by_mgcv(pnorm(scores)),
    mgcv_plain = by_mgcv(scores),
    default = predict(cvma(octane ~ NIR, train), test)
  )
  round(sqrt(colMeans((predictions - test$octane)^2)), 2)
}
}
