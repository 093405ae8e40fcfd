# An assignment. `gearmill assign` gives each student their own numbers from `vary`; `gearmill grade` marks `ask`.
# `gearmill build` ignores both blocks, and builds the design as it stands here.
report: worm_drive
title: Redutor de parafuso sem-fim
language: pt-BR           # the report's language, and the decimal comma of this file
document:
  course: Elementos de Máquinas

power: 1,5 kW
worm_speed: 1750 rpm
module: 4 mm
worm: {starts: 2, pitch_diameter: 40 mm}
wheel: {teeth: 40, face_width: 26 mm, material: chill_cast_bronze}
housing:
  area: 0,3 m^2
  fan: true

vary:
  power: {from: 1 kW, to: 2 kW, steps: 11}
  worm_speed: [1150 rpm, 1450 rpm, 1750 rpm]
  wheel.teeth: [36, 40, 44, 48]

ask:                      # result keys, with their points
  lead_angle: 1
  sliding_velocity: 1
  efficiency: 1
  wheel.torque: 2
