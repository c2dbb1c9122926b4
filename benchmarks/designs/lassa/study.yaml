# Synthetic: calibration.py simulates weekly counts over the window from these priors. The free
# parameters are those of the Nigeria study; the priors keep counts near the real ones.
title: Synthetic Lassa fever
data: {file: simulated.csv, time: start, cases: cases}
window: {start: 2017-10-30, end: 2019-10-27}
model: lassa-contact
preset: baseline
fixed: {Lambda: 0}
free:
  beta_rh: {prior: lognormal, median: 0.004, sd: 0.7, lower: 0.0001, upper: 0.1}
  beta_r: {prior: lognormal, median: 0.005, sd: 0.5, lower: 0.001, upper: 0.05}
  initial_prevalence: {prior: uniform, lower: 0.05, upper: 0.6}
  amplitude: {prior: loguniform, lower: 3, upper: 40}
  sharpness: {prior: loguniform, lower: 2, upper: 30}
  peak: {prior: circular, lower: 0, upper: 365}
  reporting: {prior: lognormal, median: 0.1, sd: 0.5, lower: 0.001, upper: 1}
  dispersion: {prior: lognormal, median: 10, sd: 0.7, lower: 1, upper: 100}
