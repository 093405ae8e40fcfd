# A two-stage spur train that carries one power over a range of speed, rated as in Norton's Machine Design.
# Change any number and build again. Every value with a dimension carries its unit.
report: compound_train
title: Compound spur train
units: si                 # how results are shown: si or us. Inputs may be in any unit.

power: 3 hp               # the same at every speed
speed: {shaft: 2, min: 1500 rpm, max: 2000 rpm}   # shaft 1 is the input; or one input speed, as in 1750 rpm
life: 12480 h             # 3 years of two shifts
reliability: 0.99
overload_factor: 1        # a smooth motor and a smooth load
temperature: 150 °C

module: 3 mm              # or diametral_pitch. A stage may have its own.
face_width: 36 mm         # or auto. A stage may have its own.
quality: 8                # AGMA's Qv

material: through_hardened
grade: 2
hardness: 300 HB
elastic_modulus: 200 GPa
poisson_ratio: 0.3

# Each stage gives pinion_teeth and gear_teeth, or a velocity ratio (output over input) and one diameter.
stages:
  - {velocity_ratio: 0.5, gear_diameter: 150 mm}
  - {velocity_ratio: 0.4, pinion_diameter: 80 mm}

all_in_full: false        # true works every stage line by line, not only the governing one
