\name{predict.cvma}
\alias{predict.cvma}
\alias{fitted.cvma}
\alias{residuals.cvma}
\title{Predict from a cvma Model}
\description{
Gives one prediction for each row, in order. A row that cannot be predicted has
\code{NA}. A warning names such rows, and those that are unlike the training
data.
}
\usage{
\method{predict}{cvma}(object, newdata = NULL,
        interval = c("none", "prediction"), level = 0.95,
        type = c("response", "class", "prob"), flags = FALSE, ...)

\method{fitted}{cvma}(object, held_out = FALSE, ...)

\method{residuals}{cvma}(object, held_out = FALSE, ...)
}
\arguments{
\item{object}{a model from \code{\link{cvma}} or \code{\link{read_cvma}}.}
\item{newdata}{a data frame or a list with the formula's variables. If there is
  only one, a bare matrix will do, or a vector for one curve. The formula's
  transformations are applied to it. By default, the training rows.}
\item{interval}{\code{"prediction"} adds an interval or, for classes, the set of
  those that cannot be ruled out.}
\item{level}{the share of new samples that the intervals or sets should cover.}
\item{type}{for classes, \code{"prob"} gives each one's probability, and the
  others give the likeliest.}
\item{flags}{whether to add the column \code{flag}. It says why a row is unlike
  the training data, or has no prediction, and is otherwise empty.}
\item{held_out}{whether to take each row's prediction from cross-validation, in
  which the row was not fitted.}
\item{...}{not used.}
}
\details{
A new curve is matched to the model's by its column names. Other positions are
interpolated, with a warning. If either has no names, the columns are matched by
their order.

Some candidates all but pass through the training rows, so the plain residuals
may be far smaller than the errors on new samples. Judge a model by
\code{held_out = TRUE}.

Each call starts a process, so predict many rows at a time.
}
\value{
A vector of numbers, or a factor with the response's levels. With an interval,
a matrix with the columns \code{fit}, \code{lwr} and \code{upr}, as from
\code{\link{predict.lm}}. With \code{type = "prob"}, a matrix with a column for
each level.

With \code{flags}, a data frame of the same columns and \code{flag}. Sets of
classes also come in a data frame, as the list \code{set} beside \code{fit}.

Residuals are measured minus predicted.
}
\examples{
if (cvma_available() && requireNamespace("pls", quietly = TRUE)) {
  data(gasoline, package = "pls")
  gasoline$grade <- cut(gasoline$octane, c(0, 87, 100), c("regular", "plus"))
  fit <- cvma(grade ~ NIR, gasoline[1:50, ])
  print(table(gasoline$grade[1:50], fitted(fit, held_out = TRUE)))
  predict(fit, gasoline$NIR[51:54, ], type = "prob", flags = TRUE)
}
}
