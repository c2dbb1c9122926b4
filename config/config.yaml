# Sample sizes and the seed, for all studies. README.md beside this file explains each.
seed: 1
published: true

screening: {samples: 20000, chunk: 250000}
least_squares: {starts: 48}
posterior:
  chains: 4
  pilots: 2
  pilot_draws: 250
  tune: 300
  draws: 1250
  target_accept: 0.95
  retries: 3
backtests: {pilot_draws: 150, tune: 200, draws: 750, retries: 1}

r0: {draws: 1000}
prcc: {samples: 2000, chunk: 10000}
sobol: {samples: 512, chunk: 10000}
profiles: {steps: 20}
literature: {draws: 300}
threshold: {draws: 60}
scenarios: {draws: 120}
