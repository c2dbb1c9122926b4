format: 1
title: Zika in Ecuador, 2016 to 2017
credit: >-
  Ministerio de Salud Pública del Ecuador, Gaceta Zika, through the Zika Data Repository
  (github.com/cdcepi/zika). Cases confirmed by laboratory or by epidemiological link.
limits:
  - Totals are model-transcribed from secondary copies, and count cases by date of report.
  - Each interval ends on the gazette's date; its cut-off, some days earlier, is not printed.
  - 2016-06-22 looks like a batch of late reports, and 2017-10-18 may be a copy of 2017-10-12.

data:
  file: cases.csv
  time: through
  cases: cumulative_cases
  cumulative: true
  since: counted_since
  corrections:
    - date: 2017-01-04
      end: 2016-12-31
      reason: this gazette closes the 2015-16 total, and would overlap the next by four days

model: zika
preset: ecuador  # the thesis's Table 5.2, for whatever is not named below
population: 16940000  # at risk: the whole country, as the thesis's mu_h / d_h

fixed:
  mu_h: population * d_h
  # alpha_h, alpha_v and mu_v act almost only as a product, so mu_v alone carries it, and follows
  # from vector_cycle by the thesis's (5.13) with each forcing at its yearly mean.
  infectious_days: eta_e / nu_h + q * eta_a / gamma_a + (1 - q) / gamma_s
  mu_v: >-
    vector_cycle * population * d_v^2 * (a * d_v + nu_v)
    / (a * alpha_h * alpha_v * nu_v * infectious_days)

free:
  beta: {prior: uniform, lower: 0.01, upper: 0.1}
  vector_cycle:
    about: people infected through mosquitoes by one person, in a year without seasons
    prior: loguniform
    lower: 0.01
    upper: 20
  d_v: {prior: loguniform, lower: 1/35, upper: 1/4}
  a: {prior: uniform, lower: 1, upper: 5}
  b: {prior: circular, lower: 0, upper: 2 * pi}
  initial_infections: {prior: loguniform, lower: 1, upper: 100000}
  reporting: {prior: loguniform, lower: 0.0001, upper: 1}
  background: {prior: uniform, lower: 0, upper: 10}

threshold:
  beta: [0, 0.1]
  mu_v: [500, 2e7]

scenarios:
  five-months-of-control:
    about: Mosquitoes die twice as fast for the five months around their yearly peak.
    multiply: {d_v: 2}
    yearly: {start: 02-15, end: 07-14}
  spraying:
    about: Mosquitoes die 3.6 times as fast for four weeks, once 1 in 1,000 people has symptoms.
    multiply: {d_v: 3.6}
    trigger: {quantity: I_s / N_h, reaches: 0.001, days: 28}
  safer-sex:
    about: Sexual transmission falls by a quarter from March 2016, for good.
    multiply: {beta: 0.75}
    start: 2016-03-01

  # The thesis asks which changes would make Zika recur each year. These follow each for 30 years.
  as-fitted:
    about: Nothing changes.
    multiply: {beta: 1}
    until: 2047-12-31
  more-sexual-spread:
    about: Sexual transmission doubles from 2018.
    multiply: {beta: 2}
    start: 2018-01-01
    until: 2047-12-31
  more-mosquitoes:
    about: Ten times as many mosquitoes hatch from 2018.
    multiply: {mu_v: 10}
    start: 2018-01-01
    until: 2047-12-31
  immunity-wanes:
    about: From 2018 people are replaced 15 times as fast, as if immunity lasted five years.
    multiply: {mu_h: 15, d_h: 15}
    start: 2018-01-01
    until: 2047-12-31
  waning-and-mosquitoes:
    about: Immunity lasts five years and three times as many mosquitoes hatch, from 2018.
    multiply: {mu_h: 15, d_h: 15, mu_v: 3}
    start: 2018-01-01
    until: 2047-12-31

forecast:
  origins: [2016-09-14, 2017-03-22, 2017-06-15]

variants:
  below-threshold:
    title: Most cases are reported, so few people become immune and only R0 < 1 can end the epidemic
    free:
      reporting: {prior: uniform, lower: 0.5, upper: 1}
      # Without depletion only strong seasons can make a wave; the thesis has a = 1.1 and 1.35.
      a: {prior: uniform, lower: 1, upper: 2}
      vector_cycle: {prior: loguniform, lower: 0.01, upper: 1}
  tenth-at-risk:
    title: A tenth of the country is at risk
    population: 16940000 / 10
