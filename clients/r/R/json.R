# JSON that keeps every digit and every letter. A vector of one is an array
# only inside I().

# In the C locale, R would write the bytes of a letter as <c3><a9>.
as_utf8 <- function(text) {
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    is_utf8 <- Encoding(text) == "unknown" & validUTF8(text)
    text[is_utf8] <- iconv(text[is_utf8], "UTF-8", "UTF-8")
  }
  enc2utf8(text)
}

# jsonlite writes 15 digits, and no infinity.
json_numbers <- function(numbers) {
  text <- sub("Inf", "1e999", sprintf("%.17g", as.double(numbers)))
  text <- paste(replace(text, is.na(numbers), "null"), collapse = ",")
  is_array <- length(numbers) != 1 || inherits(numbers, "AsIs")
  structure(if (is_array) paste0("[", text, "]") else text, class = "json")
}

exactly <- function(value) {
  if (is.list(value)) {
    if (!is.null(names(value))) {
      names(value) <- as_utf8(names(value))
    }
    return(lapply(value, exactly))
  }
  if (is.character(value)) {
    value[] <- as_utf8(as.vector(value))
  }
  if (is.numeric(value)) json_numbers(value) else value
}

to_json <- function(value) {
  jsonlite::toJSON(
    exactly(value),
    auto_unbox = TRUE,
    json_verbatim = TRUE,
    na = "null",
    null = "null"
  )
}

# jsonlite's own simplifying would take the text "NA" for a missing value.
simplified <- function(value) {
  if (!is.list(value) || length(value) == 0) {
    return(value)
  }
  if (!is.null(names(value)) || any(vapply(value, is.list, NA))) {
    return(lapply(value, simplified))
  }
  unlist(replace(value, lengths(value) == 0, NA))
}

from_json <- function(text) {
  simplified(jsonlite::parse_json(text))
}

# A list of records as a data frame, with NA where one lacks a value.
as_table <- function(records) {
  keys <- unique(unlist(lapply(records, names)))
  list2DF(lapply(stats::setNames(nm = keys), function(key) {
    cells <- lapply(records, `[[`, key)
    is_flat <- all(lengths(cells) <= 1) && !any(vapply(cells, is.list, NA))
    if (is_flat) simplified(cells) else I(cells)
  }))
}
