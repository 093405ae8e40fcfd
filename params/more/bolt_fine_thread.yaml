# A fine metric thread in aluminium, with Wileman's stiffness.
report: bolted_joint
title: Fine-thread bolts in an aluminium case
method: norton

thread: M12x1.25          # a fine pitch is written out
property_class: 10.9
thread_forming: rolled
notch_model: by_class     # by_diameter, from Norton's later editions, is far more severe
bolt_length: 80 mm
finish: lubricated

bolts: 4
load: {min: 8 kN, max: 24 kN}
preload_fraction: 0.8

members:
  - {name: upper case, thickness: 30 mm, elastic_modulus: 71 GPa, material: aluminium}
  - {name: lower case, thickness: 32 mm, elastic_modulus: 71 GPa, material: aluminium}
stiffness: {model: wileman}
