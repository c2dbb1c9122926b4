format: 1
title: Zika in Girardot, Colombia, daily
credit: Rojas et al. (2016), through the RECON package outbreaks (CC BY 4.0).
limits:
  - Three months cannot show a season, so the model has none.

data:
  url: https://raw.githubusercontent.com/reconhub/outbreaks/8123d5e3686cf722083475ea2c16a719d226b8b9/raw/zika_girardot_2015/zika_girardot_2015.csv
  sha256: 1adf90220543c85d5bd2003f06aee9d4b8686892eae4bcc37562c897f7f1f926
  mirror: ../../../shared/data  # tried first, if it is there
  time: Date
  date_order: dmy
  cases: Cases

model: zika
preset: colombia
population: 102225

fixed:
  mu_h: population * d_h
  # A large a flattens the seasons. The rates that it multiplies are divided by it.
  a: 100
  alpha_h: 0.4 / a
  alpha_v: 0.4 / a
  d_v: mosquito_deaths / a
  mu_v: mosquitoes * population * d_v

free:
  mosquitoes: {about: mosquitoes a person, prior: loguniform, lower: 0.1, upper: 100}
  mosquito_deaths: {about: mosquito death rate, prior: loguniform, lower: 1/35, upper: 1/4}
  initial_infections: {prior: loguniform, lower: 1, upper: 10000}
  reporting: {prior: loguniform, lower: 0.01, upper: 1}
  background: {prior: uniform, lower: 0, upper: 5}

sensitivity:
  ranges:  # the literature's, divided by a
    alpha_h: [0.0003, 0.0075]
    alpha_v: [0.0009, 0.0075]
    d_v: [1/3500, 1/400]
    mu_v: [5, 400]
