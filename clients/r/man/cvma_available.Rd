\name{cvma_available}
\alias{cvma_available}
\title{Find the cvma Command}
\description{
This package calls the \command{cvma} command, of the same release, which runs
on Node.js 20.12 or later. To build it, run \command{npm install} in a clone of
cvma.

The environment variable \env{CVMA} gives the path of that clone's
\file{dist/cli.js}, or of a program. Set it with \code{\link{Sys.setenv}}, or
for good in your \file{.Renviron}. Without it, \command{cvma} must be on the
path.
}
\usage{
cvma_available()
}
\value{
Whether the command is found, and Node.js too if it is a script.
}
\examples{
cvma_available()
}
