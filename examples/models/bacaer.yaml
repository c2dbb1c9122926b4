# A model of your own is a file like this one. Try: seasonfit r0 examples/models/bacaer.yaml
format: 1
title: Chikungunya on La Réunion, with a seasonal mosquito population
source: After Bacaër's model of the 2005-2006 epidemic, for which he gives R0 of about 3.4
notes:
  - Bacaër counts the full cycle, so his R0 is the square of the per-generation number.
  - R0 does not depend on the number of people, which is a round figure of ours.
time_unit: day
period: 365

compartments: [s_h, e_h, i_h, r_h, e_v, i_v]
infected: [e_h, i_h, e_v, i_v]
people: [s_h, e_h, i_h, r_h]

parameters:
  people: {about: number of people, value: 800000}
  uptake: {about: mean mosquitoes infected a day by one person, value: 0.636/7, range: [0.01, 0.2]}
  amplitude: {about: seasonal amplitude, value: 0.94/1.06, range: [0, 1], max: 1}
  biting: {about: people infected a day by one mosquito, value: 1/4}
  vector_incubation: {value: 1/7}
  vector_death: {value: 1/30}
  incubation: {value: 1/4}
  recovery: {value: 1/7}

forcings:
  m: {value: uptake * (1 + amplitude * cos(2 * pi * t / 365 - pi / 6)), baseline: uptake}

flows:
  - {to: e_v, rate: m * i_h, infection: true}
  - {from: e_v, to: i_v, per_capita: vector_incubation}
  - {from: [e_v, i_v], per_capita: vector_death}
  - {from: s_h, to: e_h, per_capita: biting * i_v / people, infection: true}
  - {from: e_h, to: i_h, per_capita: incubation, observed: true}
  - {from: i_h, to: r_h, per_capita: recovery}

disease_free: {s_h: people}
initial: {s_h: people - 1, i_h: 1}
