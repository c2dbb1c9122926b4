format: 1
name: lassa
title: Lassa fever in people and seasonally breeding rodents
source: Ibrahim (2022), PhD thesis, University of Szeged, equation (6.1) and Table 6.2
notes:
  - As printed, the model can go negative. With a = 0.31 the rodent birth rate is below zero for
    40% of the year, and births are negative whenever N_r exceeds K. Such a run is a failure.
  - F and V come from the flows, so S_r / N_r = 1 without infection; the printed F divides by a
    constant. The printed baseline beta_rh lies outside its printed range.
time_unit: day
period: 365

compartments:
  S_h: susceptible people
  E_h: exposed people
  I_m: mildly ill people
  I_s: severely ill people
  I_T: people in treatment
  R: recovered people
  S_r: susceptible rodents
  E_r: exposed rodents
  I_r: infectious rodents
infected: [E_h, I_m, I_s, I_T, E_r, I_r]
people: [S_h, E_h, I_m, I_s, I_T, R]
vectors: [S_r, E_r, I_r]

parameters:
  Pi_h: {about: human births a day}
  d: {about: human death rate}
  delta_s: {about: death rate from severe illness, range: [0.1, 0.5]}
  delta_T: {about: death rate in treatment, range: [0.1, 0.5]}
  beta_m: {about: transmission rate from the mildly ill, range: [0.03, 0.5]}
  beta_s: {about: transmission rate from the severely ill, range: [0.03, 0.5]}
  beta_T: {about: transmission rate from those in treatment, range: [0.03, 0.5]}
  beta_hr: {about: human-to-rodent transmission rate, range: [0.03, 0.5]}
  beta_rh: {about: rodent-to-human transmission rate, range: [0.1, 0.8]}
  beta_r: {about: rodent-to-rodent transmission rate, range: [0.005, 0.4]}
  eta_s: {about: relative infectiousness to rodents of the severely ill, range: [0.1, 0.5]}
  eta_T: {about: relative infectiousness to rodents in treatment, range: [0.1, 0.5]}
  theta: {about: share of infections that are mild, range: [0.7, 0.9], max: 1}
  gamma_m: {about: recovery rate from mild illness, range: [0, 1]}
  gamma_s: {about: rate of entering treatment, range: [0.001, 0.025]}
  gamma_T: {about: recovery rate in treatment, range: [0, 1]}
  nu_h: {about: human incubation rate, range: [0.1, 1]}
  nu_r: {about: rodent incubation rate, range: [0.1, 1]}
  xi: {about: rate of losing immunity, range: [0.0035, 0.03]}
  Pi_r: {about: baseline rodent birth rate}
  mu: {about: rodent death rate, range: [0.001, 0.006]}
  K_r: {about: mean carrying capacity for rodents}
  a: {about: mean of the seasonal factor in rodent births, range: [0, 1]}
  Lambda: {about: seasonal amplitude of the carrying capacity, range: [0, 1], max: 1}
  b: {about: seasonal phase in days, range: [0, 365], cycle: 365}
  initial_prevalence: {about: share of rodents infectious at the start, value: 0.01, max: 1}

forcings:
  birth_rate: {value: Pi_r * (a + sin(2 * pi * (t + b) / 365)), baseline: Pi_r}
  K: {value: K_r * (1 - Lambda * cos(2 * pi * (t + b) / 365)), baseline: K_r}

definitions:
  N_h: S_h + E_h + I_m + I_s + I_T + R
  N_r: S_r + E_r + I_r
  spillover: beta_rh

flows:
  - {to: S_h, rate: Pi_h}
  - from: S_h
    to: E_h
    per_capita: (beta_m * I_m + beta_s * I_s + beta_T * I_T + spillover * I_r) / N_h
    infection: true
  - {from: E_h, to: I_m, per_capita: theta * nu_h}
  - {from: E_h, to: I_s, per_capita: (1 - theta) * nu_h, observed: true}
  - {from: I_m, to: R, per_capita: gamma_m}
  - {from: I_s, to: I_T, per_capita: gamma_s}
  - {from: I_T, to: R, per_capita: gamma_T}
  - {from: R, to: S_h, per_capita: xi}
  - {from: I_s, per_capita: delta_s}
  - {from: I_T, per_capita: delta_T}
  - {from: [S_h, E_h, I_m, I_s, I_T, R], per_capita: d}
  - {to: S_r, rate: birth_rate * (1 - N_r / K) * N_r}
  - from: S_r
    to: E_r
    per_capita: beta_hr * (eta_s * I_s + eta_T * I_T) / N_h + beta_r * I_r / N_r
    infection: true
  - {from: E_r, to: I_r, per_capita: nu_r}
  - {from: [S_r, E_r, I_r], per_capita: mu}

disease_free: {S_h: Pi_h / d, S_r: K}
initial: {S_r: (1 - initial_prevalence) * K, I_r: initial_prevalence * K}

recipe:  # what `seasonfit init` writes
  fixed: {Pi_h: population * d, K_r: population / 10000, a: 1}
  free:
    beta_rh: {prior: loguniform, lower: 0.00001, upper: 0.8}
    beta_r: {prior: loguniform, lower: 0.001, upper: 0.4}
    mu: {prior: loguniform, lower: 0.001, upper: 0.1}
    initial_prevalence: {prior: uniform, lower: 0.01, upper: 0.9}
    Lambda: {prior: uniform, lower: 0, upper: 0.95}
    b: {prior: circular, lower: 0, upper: 365}

presets:
  baseline:
    {Pi_h: 10000, d: 5e-05, delta_s: 0.485, delta_T: 0.269, beta_m: 0.0637, beta_s: 0.221,
     beta_T: 0.206, beta_hr: 0.259, beta_rh: 0.0296, beta_r: 0.052, eta_s: 0.238, eta_T: 0.319,
     theta: 0.815, gamma_m: 0.108, gamma_s: 0.024, gamma_T: 0.446, nu_h: 0.528, nu_r: 0.32,
     xi: 0.00578, Pi_r: 0.172, mu: 0.003, K_r: 20000, a: 0.31, Lambda: 0.31, b: 134.8}
  extinction:
    {Pi_h: 10000, d: 5e-05, delta_s: 0.201, delta_T: 0.224, beta_m: 0.181, beta_s: 0.275,
     beta_T: 0.259, beta_hr: 0.242, beta_rh: 0.216, beta_r: 0.007, eta_s: 0.392, eta_T: 0.344,
     theta: 0.802, gamma_m: 0.433, gamma_s: 0.0123, gamma_T: 0.256, nu_h: 0.515, nu_r: 0.299,
     xi: 0.00578, Pi_r: 0.2, mu: 0.005, K_r: 198000, a: 0.31, Lambda: 0.31, b: 249}
  persistence:
    {Pi_h: 10000, d: 5e-05, delta_s: 0.201, delta_T: 0.224, beta_m: 0.181, beta_s: 0.367,
     beta_T: 0.259, beta_hr: 0.242, beta_rh: 0.373, beta_r: 0.02, eta_s: 0.392, eta_T: 0.344,
     theta: 0.802, gamma_m: 0.433, gamma_s: 0.0123, gamma_T: 0.256, nu_h: 0.515, nu_r: 0.299,
     xi: 0.00578, Pi_r: 0.146, mu: 0.006, K_r: 342000, a: 0.31, Lambda: 0.31, b: 163.5}
