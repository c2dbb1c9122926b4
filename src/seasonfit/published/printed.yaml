# What the papers print. These are claims to compare with: no computation aims at them.
# `r0` values count one generation. `set` changes the preset.

papers:
  thesis-malaria:
    model: malaria
    r0:
      - {where: Figure 4.3, preset: example1, value: 0.625}
      - {where: Figure 4.4, preset: example2, value: 0.913}
      - {where: Figure 4.5, preset: persistence, value: 1.721}

  thesis-zika:
    model: zika
    r0:
      - {where: Figure 5.3a, preset: ecuador, value: 0.945}
      - {where: Figure 5.3b, preset: colombia, value: 0.989}
      - where: Figure 5.4a
        preset: ecuador
        set: {alpha_h: 0.545, alpha_v: 0.56, beta: 0.0256, mu_v: 26800}
        value: 1.2465
      - where: Figure 5.4b
        preset: colombia
        set: {alpha_h: 0.641, alpha_v: 0.083, beta: 0.0552, mu_v: 54200}
        value: 1.707

  thesis-lassa:
    model: lassa
    r0:
      - {where: Figure 6.6, preset: extinction, value: 0.7165}
      - {where: Figure 6.7, preset: persistence, value: 3.2678}
    starts:
      # The caption names I_r twice; we read the first as I_T, whose place it has.
      Figure 6.4:
        {S_h: 2e8, E_h: 40, I_m: 49, I_s: 2, I_T: 20, R: 14e3, S_r: 5e8, E_r: 1e6, I_r: 1e3}

  esteva-vargas:
    model: dengue-classic
    r0:
      - {where: Figure 1a, set: {A: 400}, value: 0.91}
      - {where: Figure 1c, set: {A: 5000}, value: 3.24}
      - {where: Figure 3i, set: {A: 1250, mu_V: 0.25}, value: 1.61}
      - {where: Figure 3ii, set: {A: 1250, mu_V: 0.5}, value: 0.8}
      - {where: Figure 3iii, set: {A: 1250, mu_V: 0.9}, value: 0.45}
    numbers:
      cycle_below: {about: R0 over the full cycle at A = 400, where: Figure 1a, value: 0.84}
      cycle_above: {about: R0 over the full cycle at A = 5000, where: Figure 1c, value: 10.5}
      S_H: {about: endemic share of people susceptible, where: section 4, value: 0.095}
      I_H: {about: endemic share of people infectious, where: section 4, value: 0.00028}
      I_V: {about: endemic share of mosquitoes infectious, where: section 4, value: 0.00057}
      frequency: {about: imaginary part of the eigenvalues, where: section 4, value: 0.0062}
      period: {about: years between the damped waves, where: section 4, value: 2.77}
      delay: {about: days by which spraying delays the peak, where: section 5, value: 23}
      lowered: {about: cases by which spraying lowers the peak, where: section 5, value: 63}
    starts:
      Figure 3: {S_H: 9999, I_H: 1, S_V: 4500, I_V: 1}

  olarte-munoz:
    model: dengue-vertical
    r0:
      - {where: section 5, set: {m: 1/10}, value: 0.8545}
      - {where: section 5, set: {m: 1/11.382}, value: 1}
      - {where: section 5, set: {m: 1/14.5}, value: 1.3345}
    numbers:
      lifespan: {about: mosquito lifespan 1/m at which R0 is 1, where: section 5, value: 11.382}
      peak: {about: day of the peak of cases when R0 > 1, where: section 5, value: 200}
    starts:
      IC1: {H_S: 90008, H_I: 0, H_R: 209704, M_S: 599467, M_E: 0, M_I: 33}
      IC2: {H_S: 90005, H_I: 4, H_R: 209703, M_S: 599468, M_E: 32, M_I: 0}
      IC3: {H_S: 90010, H_I: 3, H_R: 209699, M_S: 599469, M_E: 0, M_I: 31}
      IC4: {H_S: 90013, H_I: 3, H_R: 209696, M_S: 599470, M_E: 30, M_I: 0}
    changes:
      IC1: {g: 5e-7}
      IC2: {g: 1e-6}
      IC3: {g: 1.5e-6}
      IC4: {g: 2e-6}

  olarte:
    model: dengue-seasonal
    r0:
      - {where: section 6, set: {m: 1/10}, value: 0.9088}
      - {where: section 6, set: {m: 1/10.75}, value: 1}
      - {where: section 6, set: {m: 1/15}, value: 1.5409}
    numbers:
      lifespan: {about: mosquito lifespan 1/m at which R0 is 1, where: section 6, value: 10.75}
      peak: {about: day of the peak of latent cases when R0 > 1, where: section 6, value: 230}
    starts:
      IC1: {H_S: 92261, H_E: 3, H_I: 0, H_R: 211954, M_S: 419967, M_E: 0, M_I: 33}
      IC2: {H_S: 92258, H_E: 4, H_I: 2, H_R: 211954, M_S: 419968, M_E: 32, M_I: 0}
      IC3: {H_S: 92263, H_E: 5, H_I: 3, H_R: 211947, M_S: 419969, M_E: 0, M_I: 31}
      IC4: {H_S: 92266, H_E: 6, H_I: 4, H_R: 211942, M_S: 419970, M_E: 30, M_I: 0}

  # Its R0 and equilibria rest on age profiles and rates that are not printed.
  sanchez-calvo:
    model: dengue-age
