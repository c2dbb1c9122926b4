# Synthetic: calibration.py simulates weekly counts over the window from these priors. The free
# parameters are those of the Zika studies; the priors are narrower, so that most draws give an outbreak.
title: Synthetic Zika
data: {file: simulated.csv, time: start, cases: cases}
window: {start: 2016-01-03, end: 2017-07-01}
model: zika
preset: ecuador
population: 1000000
fixed:
  mu_h: population * d_h
  infectious_days: eta_e / nu_h + q * eta_a / gamma_a + (1 - q) / gamma_s
  mu_v: >-
    vector_cycle * population * d_v^2 * (a * d_v + nu_v)
    / (a * alpha_h * alpha_v * nu_v * infectious_days)
free:
  beta: {prior: uniform, lower: 0.01, upper: 0.06}
  vector_cycle: {prior: lognormal, median: 1, sd: 0.4, lower: 0.1, upper: 5}
  d_v: {prior: loguniform, lower: 1/35, upper: 1/8}
  a: {prior: uniform, lower: 1.5, upper: 5}
  b: {prior: normal, median: 0.5, sd: 0.6, lower: -2.5, upper: 3.5}
  initial_infections: {prior: lognormal, median: 100, sd: 1, lower: 1, upper: 10000}
  reporting: {prior: lognormal, median: 0.03, sd: 0.7, lower: 0.001, upper: 1}
  background: {prior: uniform, lower: 0, upper: 2}
  dispersion: {prior: lognormal, median: 10, sd: 0.7, lower: 1, upper: 100}
