\name{summary.cvma}
\alias{summary.cvma}
\alias{print.summary.cvma}
\alias{print.cvma}
\alias{formula.cvma}
\alias{nobs.cvma}
\alias{plot.cvma}
\alias{coef.cvma}
\title{Summarize a cvma Model}
\description{
Says which candidates got weight, what error to expect on new samples, and which
training rows look wrong. \code{plot} draws each training row's held-out
prediction against its measured value or class.
}
\usage{
\method{summary}{cvma}(object, ...)

\method{print}{summary.cvma}(x, ...)

\method{print}{cvma}(x, ...)

\method{formula}{cvma}(x, ...)

\method{nobs}{cvma}(object, ...)

\method{plot}{cvma}(x, xlab = "measured", ylab = "predicted, held out",
     main = deparse1(formula(x)), ...)

\method{coef}{cvma}(object, ...)
}
\arguments{
\item{object, x}{a model, or its summary.}
\item{xlab, ylab, main}{the plot's titles.}
\item{...}{for \code{plot}, graphical parameters. Otherwise not used.}
}
\value{
\code{summary} gives a list with the keys that \command{cvma fit --json} prints,
and \code{weights}. Among them are:
\item{error}{the cross-validated error: \code{rmse} and \code{r2} or, for
  classes, \code{accuracy}.}
\item{weights}{a data frame of the candidates that got weight. \code{error} is
  each one's own cross-validated RMSE or Brier score, and \code{edf} its
  effective degrees of freedom.}
\item{candidates}{a data frame of all the candidates.}
\item{outliers, setAside}{data frames of the rows that look wrong. The first
  were kept in the fit, and the second were not.}

\code{formula} gives the formula, with any dot written out, and \code{nobs} the
number of rows that were fitted. \code{plot} gives its points, invisibly.

\code{coef} is an error, which says how to get the coefficients of a model that
was fitted with \code{linear = TRUE}.
}
\examples{
if (cvma_available() && requireNamespace("pls", quietly = TRUE)) {
  data(gasoline, package = "pls")
  summary(cvma(octane ~ NIR, gasoline, candidates = "nested"))$error$rmse
}
}
