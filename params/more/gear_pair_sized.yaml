# Shigley's Example 14-8 again, with the teeth, the pitch and the face width left for the report to choose.
report: agma_gear_pair
title: 4:1 spur reduction, sized by the report
units: us
power: 100 hp
pinion_speed: 1120 rpm
ratio: 4                  # needed for teeth: auto
life: 1e9 cycles
reliability: 0.95
overload_factor: 1
quality: 6
enclosure: commercial
diametral_pitch: auto     # write module: auto to choose among standard modules
face_width: auto
pinion: {teeth: auto, material: nitralloy_135m, grade: 1, hardness: 320 HB}
gear: {teeth: auto, material: nitralloy_135m, grade: 1, hardness: 320 HB}
required:
  bending_safety: 2
  contact_load_safety: 2
