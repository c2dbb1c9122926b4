format: 1
title: Zika in Colombia, weekly
credit: Instituto Nacional de Salud, as compiled by Charniga et al. (2021).
limits:
  - Departments are summed; one with no cases in a week has no row.

data:
  url: https://raw.githubusercontent.com/kcharniga/zika_chik_invasion/1cee85ea1d983f449be1fedfe28be3f50578757c/figures/data/zika_admin1_series.txt
  sha256: c1640fbd42c8078899bad961523016b7d0cd5da87684cd741cf23fe2ea1feda8
  mirror: ../../../shared/data  # tried first, if it is there
  time: [year, week]
  calendar: mmwr
  cases: cases
  sum_rows: true

model: zika
preset: colombia
population: 49640000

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
  background: {prior: uniform, lower: 0, upper: 30}
