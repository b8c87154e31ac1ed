# Lints all the R in the repository, and fails on any lint.
files <- system2("git", c("ls-files", "'*.R'"), stdout = TRUE)
stopifnot(length(files) > 0)
lints <- do.call(c, lapply(files, lintr::lint))
for (lint in lints) print(lint)
quit(status = length(lints) > 0)
