# The 12-speed gearbox of a hobbing machine: three groups of sliding pairs on four shafts.
# Change any number and build again. Every value with a dimension carries its unit.
report: multi_speed_gearbox
title: Hobbing machine gearbox
units: si                   # how results are shown: si or us. Inputs may be in any unit.

power: 7.36 kW              # into the first shaft
input_speed: 900 rpm
mesh_efficiency: 0.97       # of one engaged pair
bearing_efficiency: 0.99    # of the bearings of one shaft

service_factor: 1.25        # for shock from the motor and the load
notch_factor: 1.5           # stress concentration at the tooth root
velocity_constant: 6        # c in the dynamic factor (c + √v)/c
material: 15CrNi6           # bending_strength, contact_strength and elastic_modulus replace its values

# The teeth of each wheel, under names of your choosing.
wheels: {A: 14, B: 21, C: 17, D: 30, E: 27, F: 27, G: 12, H: 27, I: 42, J: 30, K: 12, L: 30, M: 47}

# A group joins two shafts and engages one pair at a time. A pair is named after its wheels: AD, BE, ...
groups:
  - center_distance: 121 mm
    pairs:
      - {driver: A, driven: D, module: 5.5 mm}
      - {driver: B, driven: E, module: 5 mm}
      - {driver: C, driven: F, module: 5.5 mm}
  - center_distance: 148.5 mm
    pairs:
      - {driver: F, driven: H, module: 5.5 mm}    # F serves two pairs
      - {driver: G, driven: I, module: 5.5 mm}
  - center_distance: 180 mm
    pairs:
      - {driver: J, driven: L, module: 6 mm}
      - {driver: K, driven: M, module: 6 mm}

all_in_full: false          # true works every pair line by line, not only the governing one

# A value under `given` replaces the computed one, and the report shows both.
given:
  contact_ratio_factor: 1         # in every pair: one tooth carries the whole load
  KM.driver.profile_shift: 0.36   # its mate takes the rest of the sum
  KM.driver.form_factor: 3.7      # chart readings
  KM.driven.form_factor: 2.5
