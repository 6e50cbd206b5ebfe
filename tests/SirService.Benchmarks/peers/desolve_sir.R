# The SIR year by deSolve's lsoda, with the model in R. Prints microseconds for one solve, then the infectious on each day.
library(deSolve)
sir <- function(t, y, p) {
  infection <- 2.63 / 14 * y[1] * y[2] / sum(y)
  list(c(-infection, infection - y[2] / 14, y[2] / 14))
}
solve_year <- function() lsoda(c(3302729, 1, 0), 0:365, sir, NULL, rtol = 1e-8, atol = 1e-8)
seconds <- median(replicate(7, system.time(for (i in 1:50) solve_year())[["elapsed"]])) / 50
cat(seconds * 1e6, format(solve_year()[, 3], digits = 17))
