format: 1
name: dengue-age
kind: age-structured
title: Dengue with an egg stage and hosts of every age
source: Sanchez and Calvo (2020), Revista de Matemática 27(1), 157-177, equations (3), (7) and (12)
notes:
  - The paper's R0, equation (7), counts the full cycle. It is the square of the per-generation number.
  - The paper only draws its age profiles and prints no table of values. The profiles, the ranges
    and the presets are ours, and are illustrations, not estimates for dengue.
  - The mosquito rates keep what Example 4.1 prints or implies (r = 5, phi = 3.39, one egg to ten
    adults, N_max near 300,000), read as rates a year.
  - With beta_child, gamma_drop and ageing at 0 (preset constant), equation (7) is
    beta_v beta / (mu_v (mu_h + gamma)).

parameters:
  beta: {about: transmission rate to adults, range: [0.02, 0.3]}
  beta_child: {about: extra transmission at age 10 as a multiple of beta, range: [0, 2]}
  gamma: {about: recovery rate at birth, range: [1, 4]}
  gamma_drop: {about: share of the recovery rate lost in old age, range: [0, 0.8], max: 1}
  mu_h: {about: human death rate at birth}
  ageing: {about: growth of the human death rate with age}
  beta_v: {about: human-to-mosquito transmission rate, range: [20, 100]}
  mu_v: {about: adult mosquito death rate, range: [2, 4]}
  delta: {about: rate at which eggs become adults, range: [20, 40]}
  mu_e: {about: egg death rate, range: [2, 4]}
  r: {about: eggs an adult lays a year when adults are few, range: [5, 10]}
  N_max: {about: adults at which logistic laying stops}
  multistate: {about: 0 for logistic laying and 1 for equation (12), max: 1}
  c1: {about: adults over which laying by equation (12) falls by a factor e}
  c2: {about: frequency of the swings of equation (12) in radians an adult}
  epsilon: {about: seasonal amplitude of laying and maturation and biting, max: 1}
  initial_eggs: {about: eggs at the start, value: 0}
  initial_adults: {about: uninfected mosquitoes at the start, value: 10}
  initial_infections: {about: infected mosquitoes at the start, value: 1}

forcings:
  season: {value: 1 + epsilon * sin(2 * pi * t), baseline: 1}

hosts:
  transmission: beta * (1 + beta_child * exp(-((age - 10) / 10)^2))
  recovery: gamma * (1 - gamma_drop * age^4 / (age^4 + 60^4))
  mortality: mu_h * exp(ageing * age)

vectors:
  laying: >-
    r * season * ((1 - multistate) * (1 - N_v / N_max)
    + multistate * exp(-N_v / c1) * (sin(c2 * N_v) + 1))
  maturation: delta * season
  egg_mortality: mu_e
  mortality: mu_v
  transmission: beta_v * season

initial: {E: initial_eggs, S_v: initial_adults, I_v: initial_infections}

presets:
  logistic:
    {beta: 0.1, beta_child: 1, gamma: 2, gamma_drop: 0.5, mu_h: 0.0005, ageing: 0.065, beta_v: 60,
     mu_v: 3, delta: 30, mu_e: 3.9, r: 5, N_max: 300000, multistate: 0, c1: 100000, c2: 0.0002,
     epsilon: 0}
  multistate:
    {beta: 0.1, beta_child: 1, gamma: 2, gamma_drop: 0.5, mu_h: 0.0005, ageing: 0.065, beta_v: 60,
     mu_v: 3, delta: 30, mu_e: 3.9, r: 5, N_max: 300000, multistate: 1, c1: 100000, c2: 0.0002,
     epsilon: 0}
  seasonal:
    {beta: 0.1, beta_child: 1, gamma: 2, gamma_drop: 0.5, mu_h: 0.0005, ageing: 0.065, beta_v: 60,
     mu_v: 3, delta: 30, mu_e: 3.9, r: 5, N_max: 300000, multistate: 0, c1: 100000, c2: 0.0002,
     epsilon: 0.5}
  constant:
    {beta: 0.2, beta_child: 0, gamma: 2, gamma_drop: 0, mu_h: 1/70, ageing: 0, beta_v: 60,
     mu_v: 3, delta: 30, mu_e: 3.9, r: 5, N_max: 300000, multistate: 0, c1: 100000, c2: 0.0002,
     epsilon: 0}
