format: 1
title: Lassa fever in Nigeria, 2017 to 2020
credit: >-
  Nigeria Centre for Disease Control situation reports, as tabulated by David Simons
  (github.com/DidDrog11/lassa-cfr, CC0). Laboratory-confirmed cases.
limits:
  - Totals are model-transcribed from secondary copies, and count cases by date of report.
  - The last week of 2017 is not covered. The total of 323 on 2018-03-04 is as printed; that
    report's weekly figure implies about 352.
  - The model holds reporting constant, so it reads any growth in testing as growth in infection.

data:
  file: cases.csv
  time: through
  cases: cumulative_cases
  cumulative: true
  since: counted_since

# The thesis's window. Later reports are held back, and score the forecast.
window: {start: 2017-10-30, end: 2020-05-31}

model: lassa-contact
preset: baseline  # the thesis's Table 6.2, for whatever is not named below
population: 200000000

fixed:
  Pi_h: population * d
  # With the printed 0.31 the carrying capacity falls faster than rodents die. Births then turn
  # negative, and S_r follows them wherever most rodents are infected.
  Lambda: 0

free:
  beta_rh: {prior: loguniform, lower: 0.00001, upper: 0.8}
  beta_r: {prior: loguniform, lower: 0.001, upper: 0.4}
  initial_prevalence: {prior: uniform, lower: 0.01, upper: 0.9}
  amplitude: {prior: loguniform, lower: 1, upper: 200}
  sharpness: {prior: loguniform, lower: 1, upper: 50}
  peak: {prior: circular, lower: 0, upper: 365}
  reporting: {prior: lognormal, median: 0.1, sd: 1, lower: 0.001, upper: 1}

threshold:
  beta_r: [0.001, 0.02]
  mu: [0.001, 0.02]

scenarios:
  dry-season-proofing:
    about: Contact with rodents is halved from December to March of each year.
    multiply: {beta_rh: 0.5}
    yearly: {start: 12-01, end: 03-31}
  rodent-control:
    about: Rodents die twice as fast from 2018, for good.
    multiply: {mu: 2}
    start: 2018-01-01
  infection-control:
    about: Spread between people is halved during 2019.
    multiply: {beta_m: 0.5, beta_s: 0.5, beta_T: 0.5}
    start: 2019-01-01
    end: 2019-12-31

forecast:
  origins: [2018-12-30, 2019-06-30, 2019-12-29]
  backtest_weeks: 22

variants:
  lassa:
    title: The thesis's model, with seasons in rodent numbers alone and births kept positive
    model: lassa
    fixed: {a: 1}
    free:
      amplitude: null
      sharpness: null
      peak: null
      Lambda: {prior: uniform, lower: 0, upper: 0.95}
      b: {prior: circular, lower: 0, upper: 365}
      mu: {prior: loguniform, lower: 0.001, upper: 0.1}
