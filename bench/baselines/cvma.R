# The method of docs/method.md, written the way an R user would: mgcv::gam and
# quadprog::solve.QP. It is the numerical reference and the R baseline for
# benchmarks. It needs Debian's r-base-core, r-cran-mgcv, r-cran-quadprog,
# r-cran-jsonlite and libopenblas0-pthread.
suppressMessages({
  library(mgcv)
  library(quadprog)
})

read_wide <- function(path) {
  table <- read.csv(path, check.names = FALSE)
  grid <- suppressWarnings(as.numeric(names(table)))
  list(
    table = table[is.na(grid)],
    curves = as.matrix(table[!is.na(grid)]),
    grid = grid[!is.na(grid)]
  )
}

fpca <- function(curves, grid, components) {
  w <- (c(diff(grid), 0) + c(0, diff(grid))) / 2
  e <- eigen(cov(curves) * tcrossprod(sqrt(w)), symmetric = TRUE)
  psi <- e$vectors[, seq_len(components), drop = FALSE] / sqrt(w)
  psi <- sweep(
    psi,
    2,
    apply(psi, 2, function(v) sign(v[which.max(abs(v))])),
    "*"
  )
  list(
    mean = colMeans(curves),
    psi = psi,
    lambda = e$values[seq_len(components)],
    total = sum(e$values),
    w = w
  )
}

transformed_scores <- function(pc, curves) {
  pnorm(sweep(
    sweep(curves, 2, pc$mean) %*% (pc$psi * pc$w),
    2,
    sqrt(pc$lambda),
    "/"
  ))
}

# Cubic B-splines on equally spaced knots over [0, 1], summing to zero over the
# training rows.
spline_term <- function(x, interior) {
  knots <- list(x = (-3:(interior + 4)) / (interior + 1))
  smoothCon(
    s(x, bs = "bs", k = interior + 4, m = c(3, 2)),
    data.frame(x = x),
    knots,
    absorb.cons = TRUE,
    scale.penalty = FALSE
  )[[1]]
}

subsets <- function(n, least) {
  unlist(
    lapply(least:n, function(k) combn(n, k, simplify = FALSE)),
    recursive = FALSE
  )
}

candidate_set <- function(kind, scalars, scores, min_scores = 1) {
  pick <- function(n, least) {
    if (n == 0) {
      list(integer())
    } else if (kind == "nested") {
      lapply(least:n, seq_len)
    } else {
      subsets(n, least)
    }
  }
  unlist(
    lapply(pick(scalars, 1), function(a) {
      lapply(pick(scores, min_scores), function(b) {
        list(scalars = a, scores = b)
      })
    }),
    recursive = FALSE
  )
}

# tau is "ML", "REML" or a number.
fit_one <- function(y, design, penalty, tau) {
  if (is.numeric(tau)) {
    gam(y ~ design - 1, paraPen = list(design = list(penalty, sp = tau)))
  } else {
    gam(y ~ design - 1, paraPen = list(design = list(penalty)), method = tau)
  }
}

simplex_weights <- function(errors) {
  gram <- crossprod(errors)
  gram <- gram / mean(diag(gram))
  count <- ncol(gram)
  w <- pmax(
    solve.QP(
      gram + diag(1e-12, count),
      rep(0, count),
      cbind(1, diag(count)),
      c(1, rep(0, count)),
      meq = 1
    )$solution,
    0
  )
  w / sum(w)
}

cvma <- function(
  y,
  x,
  xi,
  x_new,
  xi_new,
  candidates,
  folds,
  tau = "ML",
  retune = TRUE,
  interior = 6
) {
  n <- length(y)
  terms <- lapply(seq_len(ncol(xi)), function(k) spline_term(xi[, k], interior))
  bases <- lapply(terms, function(term) term$X)
  bases_new <- lapply(seq_along(terms), function(k) {
    PredictMat(terms[[k]], data.frame(x = xi_new[, k]))
  })
  fits <- lapply(candidates, function(m) {
    design <- cbind(
      1,
      x[, m$scalars, drop = FALSE],
      do.call(cbind, bases[m$scores])
    )
    design_new <- cbind(
      1,
      x_new[, m$scalars, drop = FALSE],
      do.call(cbind, bases_new[m$scores])
    )
    penalty <- matrix(0, ncol(design), ncol(design))
    smooth <- -seq_len(1 + length(m$scalars))
    penalty[smooth, smooth] <- as.matrix(Matrix::bdiag(lapply(
      terms[m$scores],
      function(term) term$S[[1]]
    )))
    full <- fit_one(y, design, penalty, tau)
    chosen <- if (is.numeric(tau)) tau else unname(full$sp)
    held_out <- numeric(n)
    for (q in unique(folds)) {
      part <- fit_one(
        y[folds != q],
        design[folds != q, ],
        penalty,
        if (retune) tau else chosen
      )
      held_out[folds == q] <- design[folds == q, , drop = FALSE] %*% coef(part)
    }
    list(
      tau = chosen,
      edf = sum(full$edf),
      rss = sum((y - fitted(full))^2),
      held_out = held_out,
      new = drop(design_new %*% coef(full))
    )
  })
  field <- function(name) sapply(fits, `[[`, name)
  errors <- y - field("held_out")
  aic <- n * log(field("rss") / n) + 2 * field("edf")
  bic <- n * log(field("rss") / n) + log(n) * field("edf")
  best <- function(score) as.numeric(seq_along(score) == which.min(score))
  soft <- function(score) prop.table(exp(-(score - min(score)) / 2))
  weights <- list(
    cvma = simplex_weights(errors),
    aic = best(aic),
    bic = best(bic),
    saic = soft(aic),
    sbic = soft(bic),
    equal = rep(1 / length(fits), length(fits))
  )
  list(
    tau = field("tau"),
    edf = field("edf"),
    aic = aic,
    bic = bic,
    weights = weights,
    criterion = sum((errors %*% weights$cvma)^2),
    predictions = lapply(weights, function(w) drop(field("new") %*% w))
  )
}
