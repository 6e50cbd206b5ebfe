# The SIR year by deSolve's lsoda, with the model in R.
# Prints microseconds for one solve, then the infectious on each day.
library(deSolve)

batches <- 7
solves_in_batch <- 50

# y holds S, I and R. R0 (2.63) and the infectious period (14) are literals, which spares R a look-up at each call.
sir <- function(t, y, p) {
  infection <- 2.63 / 14 * y[1] * y[2] / sum(y)
  recovery <- y[2] / 14
  list(c(-infection, infection - recovery, recovery))
}

solve_year <- function() {
  lsoda(c(3302729, 1, 0), 0:365, sir, NULL, rtol = 1e-8, atol = 1e-8)
}

batch_seconds <- function() {
  timing <- system.time(for (i in 1:solves_in_batch) solve_year())
  timing[["elapsed"]]
}

seconds <- median(replicate(batches, batch_seconds())) / solves_in_batch

# The columns are the time, S, I and R.
infectious <- solve_year()[, 3]
cat(seconds * 1e6, format(infectious, digits = 17))
