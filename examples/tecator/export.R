# Writes train.csv and test.csv from the tecator.RData of Debian's r-cran-caret.
#   Rscript export.R path/to/tecator.RData
load(commandArgs(trailingOnly = TRUE)[1])
table <- data.frame(id = seq_len(nrow(absorp)), endpoints[, c(2, 1, 3)], absorp)
names(table) <- c(
  "id",
  "fat",
  "water",
  "protein",
  round(seq(850, 1050, length.out = 100), 4)
)
write.csv(table[1:172, ], "train.csv", row.names = FALSE, quote = FALSE)
write.csv(table[173:215, ], "test.csv", row.names = FALSE, quote = FALSE)
