format: 1
title: Zika in Ecuador, weekly
credit: PAHO, as compiled by Oidtman et al. (2021). Suspected and confirmed cases.
limits:
  - The counts were digitised from charts.

data:
  url: https://raw.githubusercontent.com/roidtman/zika_misdiagnosis/e81f9cdbbd0394b4c2a92b01a8e715552f6aba07/data/raw/zika_report_timeseries_suspected.csv
  sha256: 35113cd9ea4282eb7a928463f4975520816eb4f248444c88499395dd8d12f909
  mirror: ../../../shared/data  # tried first, if it is there
  time: [Year, Week]
  calendar: mmwr
  cases: ECU
  corrections:
    - {date: 2017-08-12, drop: true, reason: the last zero probably means not yet reported}

window: {start: 2015-12-27}  # as in data/ecuador-zika

model: zika
preset: ecuador
population: 16940000

fixed:
  mu_h: population * d_h
  infectious_days: eta_e / nu_h + q * eta_a / gamma_a + (1 - q) / gamma_s
  mu_v: >-
    vector_cycle * population * d_v^2 * (a * d_v + nu_v)
    / (a * alpha_h * alpha_v * nu_v * infectious_days)

free:
  beta: {prior: uniform, lower: 0.01, upper: 0.1}
  vector_cycle: {prior: loguniform, lower: 0.01, upper: 20}
  d_v: {prior: loguniform, lower: 1/35, upper: 1/4}
  a: {prior: uniform, lower: 1, upper: 5}
  b: {prior: circular, lower: 0, upper: 2 * pi}
  initial_infections: {prior: loguniform, lower: 1, upper: 100000}
  reporting: {prior: loguniform, lower: 0.0001, upper: 1}
  background: {prior: uniform, lower: 0, upper: 10}
