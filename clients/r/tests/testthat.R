library(testthat)
library(cvma)

test_check("cvma")
