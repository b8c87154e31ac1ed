# Finding the command, and one call of it.

protocol <- "1"

refuse_command <- function(...) {
  refuse(..., code = "missing-command")
}

how_to_install <- paste(
  "Install Node.js 20.12 or later, and run `npm install` in a clone of cvma.",
  "Then run Sys.setenv(CVMA = \"CLONE/dist/cli.js\"), or put cvma on the path."
)

# The program, and the script if the program is Node.
find_command <- function() {
  given <- Sys.getenv("CVMA")
  path <- if (nzchar(given)) given else "cvma"
  if (basename(path) == path && !(nzchar(given) && file.exists(path))) {
    path <- Sys.which(path)
  }
  if (!file.exists(path) || dir.exists(path)) {
    refuse_command(
      if (nzchar(given)) {
        paste0("The variable CVMA is \"", given, "\", which is no file. ")
      } else {
        "The command cvma was not found. "
      },
      how_to_install
    )
  }
  path <- file.path(normalizePath(dirname(path)), basename(path))
  if (!grepl("\\.[cm]?js$", normalizePath(path))) {
    return(path)
  }
  node <- unname(Sys.which("node"))
  if (!nzchar(node)) {
    refuse_command(
      "cvma needs Node.js, and node is not on R's path. Install Node.js 20.12 ",
      "or later from https://nodejs.org, and start R again."
    )
  }
  c(node, path)
}

cvma_available <- function() {
  tryCatch(length(find_command()) > 0, cvma_error = function(error) FALSE)
}

run_command <- function(folder) {
  command <- find_command()
  log <- file.path(folder, "log")
  words <- shQuote(c(command[-1], "for-r", protocol, folder))
  suppressWarnings(system2(command[1], words, stdout = log, stderr = log))
  reply <- file.path(folder, "reply.json")
  if (!file.exists(reply)) {
    printed <- if (file.exists(log)) readLines(log, 20, warn = FALSE)
    refuse(
      paste(command, collapse = " "),
      " gave no answer. This package needs ",
      "cvma 0.3 or later, on Node.js 20.12 or later. It printed:\n",
      paste(printed, collapse = "\n"),
      code = "command-failed"
    )
  }
  text <- rawToChar(read_bytes(reply))
  Encoding(text) <- "UTF-8"
  text
}

read_bytes <- function(file) {
  readBin(file, "raw", file.size(file))
}

# Sends a request, with the columns and curves of `inputs` and the bytes of a
# model, and raises the reply's error or warnings.
ask <- function(request, inputs = NULL, model = NULL) {
  folder <- tempfile("cvma")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  # JSON has decimal points, both ways.
  locale <- Sys.getlocale("LC_NUMERIC")
  if (locale != "C") {
    Sys.setlocale("LC_NUMERIC", "C")
    on.exit(suppressWarnings(Sys.setlocale("LC_NUMERIC", locale)), add = TRUE)
  }

  request$columns <- inputs$columns
  request$curves <- lapply(seq_along(inputs$curves), function(k) {
    curve <- inputs$curves[[k]]
    file <- paste0("curve-", k)
    writeBin(as.double(t(curve$values)), file.path(folder, file))
    list(name = curve$name, grid = I(curve$grid), file = file)
  })
  writeBin(charToRaw(to_json(request)), file.path(folder, "request.json"))
  model_file <- file.path(folder, "model.json")
  if (!is.null(model)) {
    writeBin(model, model_file)
  }

  text <- run_command(folder)
  reply <- from_json(text)
  raise(reply, inputs$row_names)
  if (is.null(model)) {
    reply$model <- read_bytes(model_file)
  }
  reply
}
