\name{write_cvma}
\alias{write_cvma}
\alias{read_cvma}
\title{Write and Read the Command's Model Files}
\description{
\code{write_cvma} writes the file that \command{cvma predict},
\command{cvma export} and \command{cvma serve} take. \code{read_cvma} reads such
a file, wherever it was fitted.
}
\usage{
write_cvma(object, file)

read_cvma(file)
}
\arguments{
\item{object}{a model from \code{\link{cvma}} or \code{read_cvma}.}
\item{file}{the path of a JSON file.}
}
\details{
The file holds no formula. Its inputs are named by the terms, so a model of
\code{y ~ nir + log(x)} needs a column \code{log(x)} that holds the logarithms.
To keep a model for R, with its formula, use \code{\link{saveRDS}}.

A model that was read takes each curve as a matrix column of that name. If it
has one curve, any lone matrix will do. A matrix with no column names must be on
the model's grid, in ascending order.
}
\value{
\code{read_cvma} gives an object of class \code{cvma}. \code{write_cvma} gives
\code{object}, invisibly.
}
\examples{
if (cvma_available() && requireNamespace("pls", quietly = TRUE)) {
  data(gasoline, package = "pls")
  file <- tempfile(fileext = ".json")
  write_cvma(cvma(octane ~ NIR, gasoline, candidates = "nested"), file)
  predict(read_cvma(file), gasoline[1:3, ])
}
}
