\name{cvma}
\alias{cvma}
\title{Fit a Model of a Number or a Class on a Curve}
\description{
Fits many candidate models, weights them by their cross-validated errors, and
returns their average. The work is done by the \command{cvma} command: see
\code{\link{cvma_available}}.
}
\usage{
cvma(formula, data = NULL, subset, na.action = na.pass, group = NULL,
     batch = NULL, ...)
}
\arguments{
\item{formula}{such as \code{y ~ nir + x}. A term that is a matrix is a curve,
  and any other is a scalar.}
\item{data}{a data frame or a list. Variables that it lacks come from the
  formula's environment.}
\item{subset}{the rows to fit on, as in \code{\link{lm}}.}
\item{na.action}{what to do with missing values. By default cvma gets every
  row. It estimates the missing points of a curve, fits a missing scalar as an
  effect of its own, and leaves out a row with no response, each with a warning.
  \code{\link{na.omit}} and \code{\link{na.exclude}} drop every incomplete row.}
\item{group}{a column of \code{data}, by its bare or quoted name. Rows with the
  same value are scans of one sample, and stay in one fold. By default, cvma
  keeps together rows whose curves show them to be replicates. \code{FALSE}
  turns that off.}
\item{batch}{the column that names each row's batch, day or site. The reported
  error is then that on a new batch.}
\item{...}{further options of the fit, by name. See \sQuote{Options}.}
}
\section{The formula}{
A \emph{curve}, such as a spectrum, is a matrix with a row for each sample, as
in the package \pkg{pls}. Its column names give its positions, in any order:
\code{"900"}, \code{"900 nm"} and \code{"X900"} all mean 900. With no names, the
points are numbered from 1. Several matrices are several curves.

A \emph{scalar} is a number, which enters linearly, or a factor, text or a
logical value, which has levels. The columns of \code{poly()}, \code{bs()} and
\code{ns()} are scalars too.

A \emph{response} that is a factor, text or logical is a class. A response such
as \code{log(y)} is predicted on that scale, as in \code{\link{lm}}.

cvma sees only the columns that the call names. A dot stands for all the others
in \code{data}, but for \code{group} and \code{batch}. Interactions, offsets, a
formula with no intercept and a matrix of responses are refused.
}
\section{Options}{
Every option that \command{cvma fit --help} lists for the model, the weights and
the record is an argument: \code{--min-components 4} is
\code{min_components = 4}, and \code{--no-robust} is \code{robust = FALSE}. The
formula and \code{subset} take the place of those that pick columns and rows.
\describe{
\item{\code{preprocess}}{steps such as \code{c("snv", "sg:15:2:1")}.}
\item{\code{transform}}{\code{"log"} or \code{"sqrt"}: fit on that scale, and
  predict on the response's own.}
\item{\code{bounds}}{where predictions stop, such as \code{c(0, Inf)}.}
\item{\code{candidates}}{\code{"auto"} (the default), \code{"nested"} or
  \code{"subsets"} (see \link{cvma-paper}), or a list such as
  \code{list(list(components = 1:3), list(components = 1:5, scalars = "x"))}.}
\item{\code{folds}, \code{seed}}{the number of folds, 10 by default, and the
  seed that draws them, 1 by default. \code{\link{set.seed}} has no effect.}
\item{\code{slim}}{\code{TRUE} leaves the training rows out of the model.}
\item{\code{workers}}{how many threads, by default one for each core.}
}
}
\section{Errors and warnings}{
These are conditions of class \code{cvma_error} and \code{cvma_warning}. Each
has cvma's \code{code}, such as \code{"too-few-rows"}, and \code{rows} if it is
about some. Rows are counted after \code{subset} and \code{na.action}, and a
message adds their row names where those differ.
}
\value{
An object of class \code{cvma}. It holds the model itself, so
\code{\link{saveRDS}} keeps it whole.
}
\seealso{
\code{\link{predict.cvma}}, \code{\link{summary.cvma}}, \code{\link{write_cvma}}
}
\examples{
if (cvma_available() && requireNamespace("pls", quietly = TRUE)) {
  data(gasoline, package = "pls")
  is_new <- seq_len(60) \%\% 10 == 0
  fit <- cvma(octane ~ NIR, gasoline, subset = !is_new)
  print(summary(fit))
  predict(fit, gasoline[is_new, ], interval = "prediction")
}
}
