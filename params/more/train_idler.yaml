# A train with an idler, whose face widths the report chooses.
report: compound_train
title: Reduction train with an idler
units: us

power: 20 hp
speed: 2500 rpm           # one speed, at the input
life: 10000 h
reliability: 0.99
diametral_pitch: 6 /in
pressure_angle: 25 deg
face_width: auto          # one width for the stages that have none of their own
quality: 8
material: through_hardened
grade: 2
hardness: 300 HB

stages:
  - {pinion_teeth: 14, gear_teeth: 17, idler: true}   # this gear is also the next stage's pinion
  - {gear_teeth: 49}
  - {pinion_teeth: 18, gear_teeth: 54, diametral_pitch: 5 /in, face_width: auto, hardness: 400 HB, gear_hardness: 300 HB}

required:
  bending_safety: 1.5
  contact_load_safety: 1.1
