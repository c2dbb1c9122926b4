format: 1
title: Dengue in Iquitos, Peru, 2007 to 2009
credit: NOAA and CDC Dengue Forecasting Project, through DrivenData.
limits:
  - The model has one serotype, so the window is two seasons; the third is held back.
  - The population is a round figure of ours.

data:
  url: https://raw.githubusercontent.com/BartBoerman/forecast-dengue-cases-dengai/b48fa9d758ff8270b61cfb4e82498d9f79046f14/dengue_labels_train.csv
  sha256: de52d4cf29b59a3aff8079f2bdbf24725a8e2dbfb1a89126235b2fe29079cb7d
  mirror: ../../../shared/data  # tried first, if it is there
  time: [year, weekofyear]
  calendar: iso
  cases: total_cases
  where: {city: iq}

window: {start: 2007-07-02, end: 2009-06-28}

model: dengue-seasonal
population: 400000

fixed:
  H: population
  delta: starting_cycle / (1 - initial_immune) * H * m^2 * (c + m) * (r + h) / (p * q * b^2 * c)
  epsilon2: 0

free:
  starting_cycle: {prior: lognormal, median: 1.5, sd: 0.7, lower: 0.1, upper: 30}
  epsilon1: {prior: uniform, lower: 0, upper: 1}
  psi1: {prior: circular, lower: 0, upper: 2 * pi}
  initial_immune: {prior: uniform, lower: 0, upper: 0.9}
  initial_infections: {prior: loguniform, lower: 0.1, upper: 8000}
  reporting: {prior: loguniform, lower: 0.0001, upper: 1}
  background: {prior: lognormal, median: 0.4, sd: 2, lower: 4e-06, upper: 400}
